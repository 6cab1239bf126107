import { MikroORM } from '@mikro-orm/postgresql';
import pg from 'pg';
import { breachesOn, describeBreaches, tablesOf } from '../database/breaches.js';
import type { BreachKind } from '../database/catalog-checks.js';
import { IsolationError } from '../isolation-error.js';
import type { TenantDatabaseOptions } from '../orm/tenant-orm.js';
import { isTenantOwned } from '../orm/tenant-owned.js';
import { readShapes } from './shapes.js';
import { tryWithTwoTenants, type Samples, type TrialFinding } from './trial.js';

/** The `database` that `TenancyModule` is given, with the URL of the runtime role in a migrated test database. */
export interface IsolationOptions extends Pick<
  TenantDatabaseOptions,
  'url' | 'schema' | 'entities' | 'orm'
> {
  /** By table, such as `public.orders`: values by column, where a made-up one would break a constraint. */
  readonly samples?: Samples;
  /** Tables that the role cannot add a row to, and views that change by themselves. The catalog is still read for them. */
  readonly doNotTry?: readonly string[];
}

/** A way across tenants, or a table of which that could not be found out. */
export interface Finding {
  readonly kind: BreachKind | TrialFinding['kind'] | 'unowned_entity';
  readonly problem: string;
  readonly fix: string;
}

/** What `inspectIsolation` saw. */
export interface IsolationReport {
  readonly findings: Finding[];
  /** The tables that took a row of one tenant while another tried to reach it. */
  readonly tried: string[];
}

/**
 * Reads the mappings and the catalog, then tries every table and view with two made-up tenants, in a
 * transaction that is rolled back. It takes locks, so it is for a test database.
 */
export async function inspectIsolation(options: IsolationOptions): Promise<IsolationReport> {
  const { url, schema, entities } = options;

  // This ORM only works out names. It never connects.
  const orm = new MikroORM({ ...options.orm, clientUrl: url, schema, entities: [...entities] });
  const mapped = tablesOf(orm, schema);

  const client = new pg.Client(url);
  await client.connect();
  try {
    const breaches = await breachesOn(client, schema, mapped);
    const trial = await tryWithTwoTenants(
      client,
      await readShapes(client, schema, mapped),
      options,
    );

    return { findings: [...unownedIn(orm), ...breaches, ...trial.findings], tried: trial.tried };
  } finally {
    await client.end();
  }
}

/** The same, but rejects with every finding and its fix unless there is none. */
export async function assertIsolation(options: IsolationOptions): Promise<IsolationReport> {
  const report = await inspectIsolation(options);
  if (report.findings.length > 0) {
    throw new IsolationError('unsafe_database', describeBreaches(report.findings));
  }
  return report;
}

function unownedIn(orm: MikroORM): Finding[] {
  return [...orm.getMetadata()]
    .filter((meta) => !meta.embeddable && !meta.virtual && !meta.abstract && !isTenantOwned(meta))
    .map((meta) => ({
      kind: 'unowned_entity',
      problem: `${meta.className} is not mapped as owned by a tenant.`,
      fix: meta.pivotTable
        ? 'Give its many-to-many relation a pivotEntity that is mapped with tenantOwned(), and migrate.'
        : 'Map it with tenantOwned(), and migrate.',
    }));
}
