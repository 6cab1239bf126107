import { randomInt, randomUUID } from 'node:crypto';
import { TENANT_COLUMN } from '../database/names.js';
import type { Column, Reference, Table } from './shapes.js';

export type Row = Readonly<Record<string, unknown>>;

const BY_TYPE: Record<string, () => unknown> = {
  uuid: randomUUID,
  json: () => ({}),
  jsonb: () => ({}),
  bytea: () => '',
  tsvector: () => '',
  time: () => '12:00',
  timetz: () => '12:00',
  int4: () => randomInt(1e6, 2e6),
  int8: () => randomInt(1e6, 2e6),
};

/** By PostgreSQL's `typcategory`. */
const BY_CATEGORY: Record<string, unknown> = {
  A: [],
  B: false,
  D: '2000-01-01',
  I: '192.0.2.1',
  N: 1,
  R: 'empty',
  S: 'x',
  T: '1 day',
};

/** Values for the columns that need one. A reference goes to the row that `made` holds for its table. */
export function makeUpRow(table: Table, made: ReadonlyMap<string, Row>): Row {
  const own = table.columns
    .filter(({ isRequired }) => isRequired)
    .map((column) => [column.name, valueFor(column)] as const);
  const referring = table.references
    .filter((reference) => made.has(reference.table))
    .flatMap(({ table: parent, columns }) =>
      Object.entries(columns).map(([name, theirs]) => [name, made.get(parent)?.[theirs]] as const),
    );

  return Object.fromEntries([...own, ...referring]);
}

/** Puts each table after those that it must refer to. */
export function parentsFirst(tables: readonly Table[]): Table[] {
  const [ordered, seen] = [[] as Table[], new Set<Table>()];

  const visit = (table: Table) => {
    if (!seen.has(table)) {
      seen.add(table);
      const parents = table.references.filter((reference) => isRequired(table, reference));
      tables.filter(({ name }) => parents.some((parent) => parent.table === name)).forEach(visit);
      ordered.push(table);
    }
  };

  tables.forEach(visit);
  return ordered;
}

function isRequired({ columns }: Table, reference: Reference): boolean {
  return columns.some(
    (column) =>
      column.isRequired && column.name !== TENANT_COLUMN && column.name in reference.columns,
  );
}

function valueFor({ listed, type, category }: Column): unknown {
  return listed ?? BY_TYPE[type]?.() ?? BY_CATEGORY[category] ?? null;
}
