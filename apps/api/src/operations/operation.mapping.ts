import { EntitySchema } from '@mikro-orm/core';
import type { Actor } from '../events/cause.js';
import type { OperationView } from './operation.schemas.js';

export interface Operation {
  id: string;
  kind: OperationView['kind'];
  tenantId: string | null;
  /** As it was at the start, for when the tenant is gone. */
  tenantSlug: string | null;
  params: object;
  status: OperationView['status'];
  phase: string;
  progress: number;
  /** Also tells a process that another has taken over. */
  attempts: number;
  /** On one that is still running, it is to be rolled back, or else tried until it finishes. */
  error: string | null;
  /** The operator has given up the database that its tenant is not in. */
  isAbandoned: boolean;
  result: OperationView['result'];
  actor: Actor;
  requestId: string;
  createdAt: Date;
  finishedAt: Date | null;
}

export const operationMapping = new EntitySchema<Operation>({
  name: 'Operation',
  tableName: 'operations',
  indexes: [{ properties: ['tenantId', 'id'] }],
  uniques: [
    { name: 'operations_running_unique', properties: ['tenantId'], where: 'finished_at is null' },
  ],
  properties: {
    id: { type: 'uuid', primary: true },
    kind: { type: 'text' },
    tenantId: { type: 'uuid', nullable: true },
    tenantSlug: { type: 'text', nullable: true },
    params: { type: 'json' },
    status: { type: 'text', index: true },
    phase: { type: 'text' },
    progress: { type: 'smallint' },
    attempts: { type: 'integer' },
    error: { type: 'text', nullable: true },
    isAbandoned: { type: 'boolean', default: false },
    result: { type: 'json', nullable: true },
    actor: { type: 'json' },
    requestId: { type: 'uuid' },
    createdAt: { type: 'datetime' },
    finishedAt: { type: 'datetime', nullable: true },
  },
});
