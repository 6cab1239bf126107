import {
  Utils,
  type DriverException,
  type EntityDictionary,
  type EntityName,
  type FilterQuery,
  type NativeInsertUpdateManyOptions,
  type NativeInsertUpdateOptions,
  type QueryResult,
  type UpsertManyOptions,
  type UpsertOptions,
} from '@mikro-orm/core';
import { PostgreSqlDriver } from '@mikro-orm/postgresql';
import { TENANT_PROPERTY } from '../database/names.js';
import { Problem } from '../problem.js';
import { refuseForeign } from './ownership-guard.js';
import { TenantEntityManager } from './tenant-entity-manager.js';
import { isTenantOwned } from './tenant-owned.js';

/** Extends the ownership guard to writes that skip the unit of work: insert, upsert, native update. */
export class TenantDriver extends PostgreSqlDriver {
  override async nativeInsert<T extends object>(
    entity: EntityName<T>,
    row: EntityDictionary<T>,
    options?: NativeInsertUpdateOptions<T>,
  ): Promise<QueryResult<T>> {
    this.#refuseForeign(entity, [row]);
    return super.nativeInsert(entity, row, options);
  }

  override async nativeInsertMany<T extends object>(
    entity: EntityName<T>,
    rows: EntityDictionary<T>[],
    options?: NativeInsertUpdateManyOptions<T>,
    transform?: (sql: string) => string,
  ): Promise<QueryResult<T>> {
    this.#refuseForeign(entity, rows);

    const { versionProperty, properties } = this.metadata.get(entity);
    const version =
      TenantEntityManager.clientOfTransaction()?.holdsInserts && properties[versionProperty];
    if (!version || version.defaultRaw !== '1') {
      return super.nativeInsertMany(entity, rows, options, transform);
    }

    // An insert cannot be held if it has to return the version, and the first is known.
    const versioned = rows.map((row) => ({ ...row, [version.name]: 1 }));
    const result = await super.nativeInsertMany(entity, versioned, options, transform);
    const returned = rows.map((_, index) => ({ ...result.rows?.[index], [version.name]: 1 }));
    return { ...result, row: returned[0], rows: returned };
  }

  override async nativeUpdate<T extends object>(
    entity: EntityName<T>,
    where: FilterQuery<T>,
    row: EntityDictionary<T>,
    options: NativeInsertUpdateOptions<T> & UpsertOptions<T> = {},
  ): Promise<QueryResult<T>> {
    this.#refuseForeign(entity, [row]);
    return super.nativeUpdate(entity, where, row, this.#withTenantKey(entity, where, options));
  }

  override async nativeUpdateMany<T extends object>(
    entity: EntityName<T>,
    where: FilterQuery<T>[],
    rows: EntityDictionary<T>[],
    options: NativeInsertUpdateManyOptions<T> & UpsertManyOptions<T> = {},
    transform?: (sql: string, params: unknown[]) => string,
  ): Promise<QueryResult<T>> {
    this.#refuseForeign(entity, rows);
    const keyed = this.#withTenantKey(entity, where[0], options);
    return super.nativeUpdateMany(entity, where, rows, keyed, transform);
  }

  /** The pools' refusals are already answers. */
  override convertException(exception: Error): DriverException {
    return exception instanceof Problem ? exception : super.convertException(exception);
  }

  #refuseForeign<T>(entity: EntityName<T>, rows: object[]): void {
    for (const row of rows) {
      refuseForeign(Utils.className(entity), row);
    }
  }

  /** The mapping knows keys without the tenant; the database only has them with it. */
  #withTenantKey<T, Options extends UpsertOptions<T> & { upsert?: boolean }>(
    entity: EntityName<T>,
    where: unknown,
    options: Options,
  ): Options {
    const meta = this.metadata.get(entity);
    if (!options.upsert || !isTenantOwned(meta)) {
      return options;
    }

    const key: unknown =
      options.onConflictFields ??
      (Utils.isPlainObject(where)
        ? Object.keys(where).flatMap((name) => Utils.splitPrimaryKeys(name))
        : meta.primaryKeys);

    return Array.isArray(key)
      ? { ...options, onConflictFields: [...new Set([TENANT_PROPERTY, ...key.map(String)])] }
      : options;
  }
}
