import pg from 'pg';
import { TENANT_COLUMN, TENANT_SETTING } from '../database/names.js';
import type { Row } from './made-up-rows.js';
import type { Table } from './shapes.js';

export type Outcome = pg.QueryResult<{ value: string }> | pg.DatabaseError;

/** Statements inside one open transaction, each as a tenant or as none (`''`). A failed one does not end it. */
export class Attempts {
  constructor(private readonly client: pg.ClientBase) {}

  async keep(tenant: string, sql: string, params: unknown[] = []): Promise<Outcome> {
    await this.client.query('savepoint attempt');
    try {
      await this.client.query('select set_config($1, $2, true)', [TENANT_SETTING, tenant]);
      const result = await this.client.query<{ value: string }>(sql, params);
      await this.client.query('release savepoint attempt');
      return result;
    } catch (error) {
      if (!(error instanceof pg.DatabaseError)) {
        throw error;
      }
      await this.client.query('rollback to savepoint attempt; release savepoint attempt');
      return error;
    }
  }

  /** Whether a write got to a row. It is undone. Constraints are checked after policies, so one that it broke is past them. */
  async reaches(tenant: string, sql: string, params: unknown[] = []): Promise<boolean> {
    await this.client.query('savepoint probe');
    const outcome = await this.keep(tenant, sql, params);
    await this.client.query('rollback to savepoint probe; release savepoint probe');

    return outcome instanceof Error
      ? Boolean(outcome.code?.startsWith('23'))
      : Boolean(outcome.rowCount);
  }

  /** A digest of all that can be read from a table or view. A refusal reads as nothing. */
  async sightOf(tenant: string, relation: string): Promise<string> {
    const outcome = await this.keep(
      tenant,
      `select coalesce(sum(hashtextextended(r::text, 0)), 0)::text as value from ${relation} r`,
    );
    return (outcome instanceof Error ? undefined : outcome.rows[0]?.value) ?? '0';
  }
}

/** The statement, and its parameters, that adds `row` under the name of `tenant`. */
export function insertion(table: Table, row: Row, tenant: string): [string, unknown[]] {
  const stamped = { ...row, [TENANT_COLUMN]: tenant };
  const columns = table.columns
    .filter(({ name }) => name in stamped)
    .map(({ name }) => pg.escapeIdentifier(name))
    .join();

  return [
    `insert into ${table.name} as added ${columns && `(${columns})`} overriding system value
     select ${columns} from jsonb_populate_record(null::${table.name}, $1)`,
    [JSON.stringify(stamped)],
  ];
}
