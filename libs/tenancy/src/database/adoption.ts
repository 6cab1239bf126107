import { TENANT_COLUMN, TENANT_FUNCTION } from './names.js';

const NOTE = '-- The rows that exist go to the tenant with this id:';
const ADDED_COLUMN = `add "${TENANT_COLUMN}" uuid not null default `;

/**
 * Rewrites a schema difference that adds the tenant to `tables`, so that it works while they hold rows. These all go
 * to the tenant `heir`. Foreign keys wait for the keys that they refer to, and policies for the foreign keys' checks.
 */
export function adopting(sql: string, tables: readonly string[], heir: string): string {
  const statements = sql
    .split(/;(?:\n+|$)/)
    .filter((statement) => statement.trim())
    .map((statement) =>
      statement.replace(ADDED_COLUMN + TENANT_FUNCTION, `${ADDED_COLUMN}'${heir}'`),
    )
    .concat(
      tables.map(
        (table) =>
          `alter table ${table} alter column "${TENANT_COLUMN}" set default ${TENANT_FUNCTION}`,
      ),
    )
    .sort((one, other) => turnOf(one) - turnOf(other));

  return `${NOTE} ${heir}\n${statements.join(';\n')};\n`;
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
