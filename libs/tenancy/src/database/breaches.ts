import type { MikroORM } from '@mikro-orm/postgresql';
import type pg from 'pg';
import { CATALOG_CHECKS, type BreachKind } from './catalog-checks.js';
import { TENANT_FUNCTION, TENANT_SETTING } from './names.js';

/** A way across tenants that the database leaves open. */
export interface Breach {
  readonly kind: BreachKind;
  readonly problem: string;
  readonly fix: string;
}

const PROBE_TENANT = '00000000-0000-4000-8000-00000000c0de';

type Select = <Row extends object>(sql: string, params?: unknown[]) => Promise<Row[]>;

/** Reads the catalog as the ORM's role, and lists all that weakens the walls around `schema`. */
export function findBreaches(orm: MikroORM, schema: string): Promise<Breach[]> {
  const connection = orm.em.getConnection();

  return connection.transactional((transaction) =>
    inspect(
      (sql, params = []) =>
        connection.execute(sql.replace(/\$\d/g, '?'), params, 'all', transaction),
      schema,
      tablesOf(orm, schema),
    ),
  );
}

/** The same on a plain connection. `mapped` are the tables, with their schema, that must exist. */
export async function breachesOn(
  client: pg.ClientBase,
  schema: string,
  mapped: string[] = [],
): Promise<Breach[]> {
  await client.query('begin');
  try {
    const select = async <Row extends object>(sql: string, params?: unknown[]) =>
      (await client.query<Row>(sql, params)).rows;
    return await inspect(select, schema, mapped);
  } finally {
    await client.query('rollback');
  }
}

export function tablesOf(orm: MikroORM, schema: string): string[] {
  return [...orm.getMetadata()]
    .filter((meta) => !meta.embeddable && !meta.virtual && !meta.abstract)
    .map((meta) => `${meta.schema ?? schema}.${meta.tableName}`);
}

async function inspect(select: Select, schema: string, mapped: string[]): Promise<Breach[]> {
  // With an empty search path the catalog prints every name in full.
  await select(`set local search_path = ''`);

  const breaches: Breach[] = [];
  for (const { kind, sql } of CATALOG_CHECKS) {
    const found = await select<Omit<Breach, 'kind'>>(`${PRELUDE} ${sql}`, [schema, mapped.join()]);
    breaches.push(...found.map(({ problem, fix }) => ({ kind, problem, fix })));
  }

  if (breaches.length === 0 && !(await functionFollowsSetting(select))) {
    breaches.push({
      kind: 'wrong_function',
      problem: `${TENANT_FUNCTION} does not return the setting ${TENANT_SETTING}.`,
      fix: 'Restore the function as the tenant migrations define it.',
    });
  }
  return breaches;
}

export function describeBreaches(breaches: Omit<Breach, 'kind'>[]): string {
  const lines = breaches.map(({ problem, fix }) => `- ${problem}\n  Fix: ${fix}`);
  return `The database does not keep tenants apart:\n${lines.join('\n')}`;
}

/** Names what the checks share: the plane's tables (MikroORM's ledger is none), and every role that this one can act as. */
export const PRELUDE = `
  with recursive
    given as (select $1::text as schema, string_to_array($2::text, ',') as mapped),
    tables as (
      select c.*, c.oid::regclass::text as name, a.attnum as tenant_column, a.attnotnull
      from pg_class c
      join pg_namespace n on n.oid = c.relnamespace
      left join pg_attribute a on a.attrelid = c.oid and a.attname = 'tenant_id'
      cross join given
      where c.relkind in ('r', 'p', 'f')
        and (n.nspname = given.schema and c.relname <> 'mikro_orm_migrations'
          or n.nspname || '.' || c.relname = any(given.mapped))
    ),
    readers (oid) as (
      select oid from tables
      union
      select r.ev_class
      from readers
      join pg_depend d on d.refobjid = readers.oid and d.classid = 'pg_rewrite'::regclass
      join pg_rewrite r on r.oid = d.objid
    ),
    my_roles as (select * from pg_roles where pg_has_role(session_user, oid, 'member'))`;

async function functionFollowsSetting(select: Select): Promise<boolean> {
  await select('select set_config($1, $2, true)', [TENANT_SETTING, PROBE_TENANT]);
  const [row] = await select<{ id: string }>(`select ${TENANT_FUNCTION} as id`);
  return row?.id === PROBE_TENANT;
}
