import type { CreateSchemaOptions, UpdateSchemaOptions } from '@mikro-orm/core';
import {
  SqlSchemaGenerator,
  type DatabaseSchema,
  type DatabaseTable,
  type ForeignKey,
  type IndexDef,
  type SchemaDifference,
} from '@mikro-orm/postgresql';
import { adopting, CREATE_TENANT_FUNCTION, isAdopting } from './adoption.js';
import { POLICY_NAME, TENANT_COLUMN, TENANT_FUNCTION } from './names.js';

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
        table.getIndexes().forEach(leadIndex);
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
    const plain = super.diffToSQL(difference, options);
    const sql = adopted.length > 0 ? adopting(plain, adopted) : plain;

    const hadTenants = difference.fromSchema
      .getTables()
      .some((table) => table.getPolicies().some(({ name }) => name === POLICY_NAME));
    return hadTenants || !sql.includes(TENANT_FUNCTION) ? sql : `${CREATE_TENANT_FUNCTION}\n${sql}`;
  }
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
