import { randomUUID } from 'node:crypto';
import { TENANT_COLUMN, TENANT_FUNCTION, TENANT_SETTING } from './names.js';

const NOTE = '-- The rows that exist go to the tenant with this id:';
const ADDED_COLUMN = `add "${TENANT_COLUMN}" uuid not null default `;

/**
 * Makes what the policies call, unless the database has it. After a transaction a local setting reads as '',
 * and not as null. It is one line because MikroORM splits SQL at line ends.
 */
export const CREATE_TENANT_FUNCTION = `
  do $do$ begin if to_regprocedure('${TENANT_FUNCTION}') is null then
    create schema if not exists partywall;
    grant usage on schema partywall to public;
    create function ${TENANT_FUNCTION} returns uuid language plpgsql stable parallel safe as $body$
      declare id text := pg_catalog.current_setting('${TENANT_SETTING}', true);
      begin
        if id is null or id = '' then
          raise exception 'No tenant is set for this transaction' using errcode = 'insufficient_privilege';
        end if;
        return id::uuid;
      end $body$;
  end if; end $do$;`
  .trim()
  .replace(/\s+/g, ' ');

/**
 * Rewrites a schema difference that adds the tenant to `tables`, so that it works while they hold rows. These all go
 * to one new tenant. Foreign keys wait for the keys that they refer to, and policies for the foreign keys' checks.
 */
export function adopting(sql: string, tables: readonly string[]): string {
  const firstTenant = randomUUID();

  const statements = sql
    .split(/;(?:\n+|$)/)
    .filter((statement) => statement.trim())
    .map((statement) =>
      statement.replace(ADDED_COLUMN + TENANT_FUNCTION, `${ADDED_COLUMN}'${firstTenant}'`),
    )
    .concat(
      tables.map(
        (table) =>
          `alter table ${table} alter column "${TENANT_COLUMN}" set default ${TENANT_FUNCTION}`,
      ),
    )
    .sort((one, other) => turnOf(one) - turnOf(other));

  return `${NOTE} ${firstTenant}\n${statements.join(';\n')};\n`;
}

export function isAdopting(sql: string): boolean {
  return sql.includes(NOTE);
}

function turnOf(statement: string): number {
  if (/^create policy | row level security$/.test(statement)) {
    return 2;
  }
  return /^alter table \S+ add constraint \S+ foreign key /.test(statement) ? 1 : 0;
}
