import type { EntitySchema } from '@mikro-orm/core';
import {
  MikroORM,
  type EntityManager,
  type Options,
  type PostgreSqlDriver,
} from '@mikro-orm/postgresql';
import type pg from 'pg';
import { currentTenant } from '../context/scope.js';
import { breachesOn, describeBreaches, tablesOf } from '../database/breaches.js';
import { TENANT_PROPERTY } from '../database/names.js';
import { TenantSchemaGenerator } from '../database/tenant-schema-generator.js';
import { IsolationError } from '../isolation-error.js';
import {
  DatabasePools,
  DEFAULT_DATABASE,
  type Placement,
  type PoolLimits,
} from '../pools/database-pools.js';
import { releaseLostConnections } from '../pools/lease.js';
import { OwnershipGuard } from './ownership-guard.js';
import { routingDialect } from './routing-dialect.js';
import { TenantDriver } from './tenant-driver.js';
import { TenantEntityManager } from './tenant-entity-manager.js';
import { isTenantOwned } from './tenant-owned.js';

/** Where tenants' data is, and how it is mapped. */
export interface TenantDatabaseOptions {
  /** A PostgreSQL URL. To serve, its role must own nothing and be subject to row-level security. */
  readonly url: string;
  /** The schema of the tenant plane. Every table in it must be protected. */
  readonly schema: string;
  /** Mappings made with `tenantOwned`. */
  readonly entities: readonly EntitySchema[];
  /** For tenants whose `database` is another than this one. */
  readonly placement?: Placement;
  readonly limits?: Partial<PoolLimits>;
  /** PostgreSQL settings for each of a tenant's transactions, such as `statement_timeout`. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Further MikroORM options, such as `pool` or `migrations`. */
  readonly orm?: Partial<Options>;
}

export const poolsOfOrm = new WeakMap<MikroORM, DatabasePools>();

const CONNECT_TIMEOUT_MS = 5000;

/** MikroORM options for a URL with all its parameters, of which `clientUrl` alone drops `sslmode`. */
export function connectionTo(url: string): Partial<Options> {
  return {
    clientUrl: url,
    ensureDatabase: false,
    driverOptions: {
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      onPoolCreated: releaseLostConnections,
    },
  };
}

/** An ORM with the filter, the guard and the schema generator of the tenant plane. Its migrations build the walls, and adopt existing rows. */
export async function createTenantOrm(options: TenantDatabaseOptions): Promise<MikroORM> {
  const entities = [...options.entities];

  const unowned = entities.find(({ meta }) => !meta.embeddable && !isTenantOwned(meta));
  if (unowned) {
    throw new IsolationError(
      'unsafe_database',
      `${unowned.meta.className} is in the tenant plane: map it with tenantOwned().`,
    );
  }

  const pools = poolsFor(options, () => orm);
  const orm: MikroORM = await MikroORM.init<PostgreSqlDriver, EntityManager>({
    ...connectionTo(options.url),
    ...options.orm,
    driverOptions: () => routingDialect(pools),
    entities,
    schema: options.schema,
    schemaGenerator: {
      ...options.orm?.schemaGenerator,
      ignoreSchema: ['partywall', ...(options.orm?.schemaGenerator?.ignoreSchema ?? [])],
    },
    contextName: 'tenant',
    driver: TenantDriver,
    entityManager: TenantEntityManager,
    subscribers: [new OwnershipGuard(), ...(options.orm?.subscribers ?? [])],
    filters: {
      ...options.orm?.filters,
      tenant: { cond: () => ({ [TENANT_PROPERTY]: currentTenant().id }), default: true },
    },
  });

  orm.config.registerExtension(
    '@mikro-orm/schema-generator',
    () => new TenantSchemaGenerator(orm.em),
  );
  poolsOfOrm.set(orm, pools);
  return orm;
}

function poolsFor(
  { url, schema, placement, limits, orm: given }: TenantDatabaseOptions,
  orm: () => MikroORM,
): DatabasePools {
  return new DatabasePools({
    perDatabase: given?.pool?.max,
    ...limits,

    async config(name) {
      if (name !== DEFAULT_DATABASE && !placement) {
        throw new Error(`A tenant is in the database ${name}, but the options have no placement.`);
      }
      const { types } = orm().em.getConnection().mapOptions({});
      const connectionString = (await placement?.urlOf(name)) ?? url;
      return { types, ...(given?.driverOptions as pg.PoolConfig | undefined), connectionString };
    },

    // The default database has its walls checked at start-up; any other, when it is first used.
    async check(name, client, isFirst) {
      await placement?.check?.(name, client);

      const isUnchecked = isFirst && name !== DEFAULT_DATABASE;
      const breaches = isUnchecked ? await breachesOn(client, schema, tablesOf(orm(), schema)) : [];
      if (breaches.length > 0) {
        throw new IsolationError('unsafe_database', describeBreaches(breaches));
      }
    },
  });
}
