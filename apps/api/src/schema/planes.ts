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
import { customDomainMapping, logoMapping } from '../addresses/address.mappings.js';
import { apiKeyMapping } from '../api-keys/api-key.mapping.js';
import { checkpointMapping } from '../audit/checkpoint.mapping.js';
import { backupMapping } from '../backups/backup.mapping.js';
import { connectionDraftMapping, connectionMapping } from '../connections/connection.mapping.js';
import { identityMapping } from '../connections/identity.mapping.js';
import {
  directoryGroupMapping,
  directoryRequestMapping,
  directorySettingsMapping,
  directoryUserMapping,
  groupMembershipMapping,
  leaverMapping,
} from '../directory/directory.mappings.js';
import { logEntryMapping, logHeadMapping, undoneMapping } from '../events/event-log.mapping.js';
import { idempotencyKeyMapping } from '../idempotency/idempotency-key.mapping.js';
import { invitationMapping } from '../invitations/invitation.mapping.js';
import { tenantKeyMapping } from '../keys/tenant-key.mapping.js';
import { lineMapping } from '../lines/line.mapping.js';
import { memberMapping } from '../members/member.mapping.js';
import { operatorEventMapping, operatorMapping } from '../operators/operator.mapping.js';
import { operationMapping } from '../operations/operation.mapping.js';
import { databaseMapping } from '../placement/database.mapping.js';
import { roleMapping } from '../roles/role.mapping.js';
import { endedSessionMapping } from '../sign-in/ended-session.mapping.js';
import { signUpMapping, switchMapping } from '../sign-up/sign-up.mapping.js';
import { andonSnapshotMapping, andonVersionMapping } from '../stops/andon/andon.mapping.js';
import { attachmentMapping } from '../stops/attachments/attachment.mapping.js';
import {
  boardMapping,
  commentMapping,
  dailyTotalsMapping,
  stopMapping,
} from '../stops/projections/projection.mappings.js';
import { supportGrantMapping } from '../support/support-grant.mapping.js';
import { slugMapping, tenantMapping } from '../tenants/tenant.mapping.js';
import { deliveryMapping, webhookMapping } from '../webhooks/webhook.mappings.js';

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
    entities: [
      connectionMapping,
      connectionDraftMapping,
      identityMapping,
      supportGrantMapping,
      logoMapping,
      invitationMapping,
      lineMapping,
      logEntryMapping,
      logHeadMapping,
      undoneMapping,
      endedSessionMapping,
      memberMapping,
      roleMapping,
      idempotencyKeyMapping,
      andonVersionMapping,
      andonSnapshotMapping,
      boardMapping,
      stopMapping,
      commentMapping,
      dailyTotalsMapping,
      attachmentMapping,
      apiKeyMapping,
      webhookMapping,
      deliveryMapping,
      directoryUserMapping,
      directoryGroupMapping,
      groupMembershipMapping,
      leaverMapping,
      directorySettingsMapping,
      directoryRequestMapping,
    ],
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
      entities: [
        checkpointMapping,
        customDomainMapping,
        signUpMapping,
        slugMapping,
        switchMapping,
        operatorEventMapping,
        operatorMapping,
        tenantKeyMapping,
        tenantMapping,
        databaseMapping,
        operationMapping,
        backupMapping,
      ],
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
