import { MikroORM, type Options } from '@mikro-orm/postgresql';
import type { MigrationObject } from '@mikro-orm/core';
import {
  connectionTo,
  createTenantOrm,
  releaseLostConnections,
  type TenantDatabaseOptions,
} from '@partywall/tenancy';
import type pg from 'pg';
import { controlMigrations } from '../../../../migrations/control/index.js';
import { tenantMigrations } from '../../../../migrations/tenant/index.js';
import { CONTROL_MAPPINGS, TENANT_MAPPINGS } from './mappings.js';

/** One of the two sets of tables. Each has its own schema, migrations and ORM. */
export interface Plane {
  readonly name: 'control' | 'tenant';
  readonly schema: string;
  readonly migrations: readonly MigrationObject[];
  /** By table, what the runtime role may not do, beside reading and adding rows. */
  readonly withheld: Readonly<Record<string, 'update' | 'delete' | 'update, delete'>>;
  connect(url: string, options?: Partial<Options>): Promise<MikroORM>;
}

export function tenantDatabase(url: string): TenantDatabaseOptions {
  return {
    url,
    schema: 'app',
    entities: TENANT_MAPPINGS,
  };
}

export const tenantPlane: Plane = {
  name: 'tenant',
  schema: 'app',
  migrations: tenantMigrations,
  withheld: { events: 'update, delete', log_heads: 'delete' },
  connect: (url, orm) => createTenantOrm({ ...tenantDatabase(url), orm }),
};

export const controlPlane: Plane = {
  name: 'control',
  schema: 'control',
  migrations: controlMigrations,
  withheld: {
    operator_events: 'update, delete',
    checkpoints: 'update, delete',
    tenant_keys: 'update',
  },
  connect: (url, options) =>
    MikroORM.init({
      ...connectionTo(url),
      ...options,
      schema: 'control',
      contextName: 'control',
      entities: [...CONTROL_MAPPINGS],
    }),
};

/** For a process that serves or works. Migrations connect without the limit, as they may wait for long. */
export function connectControlPlane(url: string, silenceMs: number): Promise<MikroORM> {
  return controlPlane.connect(url, {
    driverOptions: {
      ...connectionTo(url).driverOptions,
      onPoolCreated: (pool: pg.Pool) => {
        releaseLostConnections(pool, silenceMs);
      },
    },
  });
}

export const PLANES = [controlPlane, tenantPlane];
