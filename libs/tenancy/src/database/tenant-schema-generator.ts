import { randomUUID } from 'node:crypto';
import type { CreateSchemaOptions, UpdateSchemaOptions } from '@mikro-orm/core';
import {
  SqlSchemaGenerator,
  type DatabaseSchema,
  type DatabaseTable,
  type ForeignKey,
  type IndexDef,
  type SchemaDifference,
} from '@mikro-orm/postgresql';
import { adopting, isAdopting } from './adoption.js';
import { TENANT_COLUMN, TENANT_FUNCTION } from './names.js';
import { CREATE_TENANT_FUNCTION } from './tenant-function.js';

/**
 * Puts the tenant first in every key and index of a generated schema. Unique and foreign key checks
 * bypass row-level security, so a key without the tenant would reach across it. Mappings keep
 * their plain keys, and `em.findOne(Line, id)` reads as if there were one customer.
 */
export class TenantSchemaGenerator extends SqlSchemaGenerator {
  override getTargetSchema(schema?: string, includeWildcardSchema?: boolean): DatabaseSchema {
    const target = super.getTargetSchema(schema, includeWildcardSchema);

    for (const table of target.getTables()) {
      const tenant = table.getColumn(TENANT_COLUMN);
      if (tenant) {
        tenant.primary = true;
        table.getIndexes().filter(isBtree).forEach(leadIndex);
        Object.values(table.getForeignKeys()).forEach(leadForeignKey);
        keepSerialKey(table);
      }
    }
    return target;
  }

  override async getCreateSchemaSQL(options?: CreateSchemaOptions): Promise<string> {
    return `${CREATE_TENANT_FUNCTION}\n${await super.getCreateSchemaSQL(options)}`;
  }

  /** An adoption has no way back: it would make one heap of all tenants' rows. */
  override async getUpdateSchemaMigrationSQL(
    options?: UpdateSchemaOptions<DatabaseSchema>,
  ): Promise<{ up: string; down: string }> {
    const { up, down } = await super.getUpdateSchemaMigrationSQL(options);
    return { up, down: isAdopting(up) ? '' : down };
  }

  override diffToSQL(
    difference: SchemaDifference,
    options: Parameters<SqlSchemaGenerator['diffToSQL']>[1],
  ): string {
    const adopted = Object.values(difference.changedTables)
      .filter(({ addedColumns }) => TENANT_COLUMN in addedColumns)
      .map(({ toTable }) => toTable.getQuotedName());
    const walled = difference.fromSchema
      .getTables()
      .filter((table) => table.rlsForced && table.hasColumn(TENANT_COLUMN))
      .map((table) => table.getQuotedName());
    const hadTenants = walled.length > 0;

    // Once there are tenants, only a person knows whose the rows are. This is no UUID, so it fails until they say.
    const heir = hadTenants ? 'PUT THE ID OF THEIR TENANT HERE' : randomUUID();
    const plain = super.diffToSQL(difference, options);
    const sql = checkingAllRows(
      adopted.length > 0 ? adopting(plain, adopted, heir) : plain,
      walled,
    );

    return hadTenants || !sql.includes(TENANT_FUNCTION) ? sql : `${CREATE_TENANT_FUNCTION}\n${sql}`;
  }
}

/** A new foreign key is checked by a query, which a forced policy would fail. The tables stay locked until it is forced again. */
function checkingAllRows(sql: string, walled: string[]): string {
  const foreignKey = /^alter table (\S+) add constraint \S+ foreign key .* references (\S+) .*;$/gm;

  return sql.replace(foreignKey, (statement, child: string, parent: string) => {
    const tables = walled.filter((table) => table === child || table === parent);
    const set = (mode: string) =>
      tables.map((table) => `alter table ${table} ${mode} row level security;`);

    return [...set('no force'), statement, ...set('force')].join(' ');
  });
}

/** The other kinds cannot take a UUID as a further column, and none of them is unique. */
function isBtree({ type }: IndexDef): boolean {
  return typeof type !== 'string' || type.toLowerCase() === 'btree';
}

function leadIndex(index: IndexDef): void {
  index.columnNames = ledByTenant(index.columnNames);
  index.columns &&= [{ name: TENANT_COLUMN }, ...index.columns];
  index.composite = true;
}

/** MikroORM writes `serial` only where it takes the key to have one column, and then leaves the key to that column. */
function keepSerialKey(table: DatabaseTable): void {
  const serial = table.getColumns().find(({ autoincrement, primary }) => autoincrement && primary);
  const key = table.getPrimaryKey();

  if (serial && key) {
    serial.primary = false;
    key.composite = false;
  }
}

function leadForeignKey(key: ForeignKey): void {
  // Setting the whole key to null would take the row's tenant with it.
  if (key.deleteRule === 'set null') {
    key.deleteRule = `set null (${key.columnNames.join(', ')})`;
  }
  key.columnNames = ledByTenant(key.columnNames);
  key.referencedColumnNames = ledByTenant(key.referencedColumnNames);
}

function ledByTenant(columns: string[]): string[] {
  return [TENANT_COLUMN, ...columns.filter((column) => column !== TENANT_COLUMN)];
}
