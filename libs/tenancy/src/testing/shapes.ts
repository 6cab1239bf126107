import type pg from 'pg';
import { PRELUDE } from '../database/breaches.js';

export interface Column {
  readonly name: string;
  /** The name of its base type, and that type's `typcategory`. */
  readonly type: string;
  readonly category: string;
  /** An insert must give it a value. */
  readonly isRequired: boolean;
  /** The first value of its enum, or of the list that a check holds it to. */
  readonly listed: string | null;
}

export interface Reference {
  readonly table: string;
  /** Each of its own columns, with the one that it refers to. */
  readonly columns: Record<string, string>;
}

export interface Table {
  /** With its schema, and quoted where it must be. */
  readonly name: string;
  /** Without the generated ones. */
  readonly columns: Column[];
  readonly references: Reference[];
}

export interface Shapes {
  readonly tables: Table[];
  /** All that the role may read, as one may get its rows through a function. */
  readonly views: string[];
}

const COLUMNS = `
  select coalesce(json_agg(json_build_object(
    'name', attname, 'type', base.typname, 'category', base.typcategory,
    'isRequired', (a.attnotnull or own.typnotnull) and not atthasdef and attidentity = '',
    'listed', coalesce(
      (select enumlabel::text from pg_enum where enumtypid = base.oid order by enumsortorder limit 1),
      (select substring(pg_get_constraintdef(k.oid) from '= (?:ANY )?[(]*(?:ARRAY\\[)?[(]*''([^'']*)''')
       from pg_constraint k where conrelid = attrelid and contype = 'c' and conkey = array[attnum] limit 1))
  ) order by attnum), '[]')
  from pg_attribute a
  join pg_type own on own.oid = atttypid
  join pg_type base on base.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
  where attrelid = tables.oid and attnum > 0 and not attisdropped and attgenerated = ''`;

const REFERENCES = `
  select coalesce(json_agg(json_build_object('table', confrelid::regclass::text, 'columns', (
    select json_object_agg(own.attname, other.attname)
    from unnest(conkey, confkey) as pair (own_number, other_number)
    join pg_attribute own on own.attrelid = conrelid and own.attnum = own_number
    join pg_attribute other on other.attrelid = confrelid and other.attnum = other_number
  ))), '[]')
  from pg_constraint where conrelid = tables.oid and contype = 'f' and conparentid = 0`;

/** What it takes to make up a row for each table. A partition is tried through its parent. */
export async function readShapes(
  client: pg.ClientBase,
  schema: string,
  mapped: string[],
): Promise<Shapes> {
  const select = async <Row extends object>(sql: string) =>
    (await client.query<Row>(`${PRELUDE} ${sql}`, [schema, mapped.join()])).rows;

  await client.query(`begin; set local search_path = ''`);
  try {
    const tables = await select<Table>(`
      select name, (${COLUMNS}) as columns, (${REFERENCES}) as "references"
      from tables where not relispartition order by name`);
    const views = await select<{ name: string }>(`
      select oid::regclass::text as name from pg_class
      where relkind = 'v' and has_any_column_privilege(oid, 'SELECT')
        and relnamespace::regnamespace::text not in ('pg_catalog', 'information_schema')
        and not exists (select from pg_depend where objid = pg_class.oid and deptype = 'e')
      order by name`);

    return { tables, views: views.map(({ name }) => name) };
  } finally {
    await client.query('rollback');
  }
}
