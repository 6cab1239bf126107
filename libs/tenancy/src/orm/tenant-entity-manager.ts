import { AsyncLocalStorage } from 'node:async_hooks';
import type {
  AnyEntity,
  Dictionary,
  EntityData,
  ForkOptions,
  LoggingOptions,
  QueryResult,
  TransactionOptions,
} from '@mikro-orm/core';
import { EntityManager, type EmExecuteOptions } from '@mikro-orm/postgresql';
import { currentScope, currentTenant, type Scope } from '../context/scope.js';
import { TENANT_SETTING } from '../database/names.js';
import { IsolationError } from '../isolation-error.js';
import { beginnings, type ThriftyClient } from './thrifty-client.js';

type Executed = QueryResult | EntityData<AnyEntity> | EntityData<AnyEntity>[];

const owners = new WeakMap<object, string>();

// MikroORM's own transaction context would follow code into runInTenant(), and is hidden by a
// transaction of any other ORM instance. This one knows the scope that it was opened in.
const transactions = new AsyncLocalStorage<{
  scope?: Scope;
  em: TenantEntityManager;
  client?: ThriftyClient;
}>();

/** An EntityManager that serves one tenant, and throws when it is used in any other context. */
export class TenantEntityManager extends EntityManager {
  /** The innermost transaction that was opened in the current scope. */
  static inTransaction(): TenantEntityManager | undefined {
    const transaction = transactions.getStore();
    return transaction?.scope === currentScope() ? transaction?.em : undefined;
  }

  /** That transaction's client, unless it is nested in another. */
  static clientOfTransaction(): ThriftyClient | undefined {
    return TenantEntityManager.inTransaction() && transactions.getStore()?.client;
  }

  forkFor(tenantId: string, settings: Readonly<Record<string, string>> = {}): this {
    const fork = this.fork({
      disableContextResolution: true,
      session: { variables: { [TENANT_SETTING]: tenantId, ...settings } },
    });
    owners.set(fork, tenantId);
    return fork;
  }

  override fork(options?: ForkOptions): this {
    const fork = super.fork({ ...options, useContext: false });
    const owner = owners.get(this);
    if (owner !== undefined) {
      owners.set(fork, owner);
    }
    return fork;
  }

  /** Every operation of an EntityManager starts here. */
  override getContext(validate?: boolean): this {
    const owner = owners.get(this);
    if (owner !== undefined && owner !== currentTenant().id) {
      throw new IsolationError(
        'foreign_entity_manager',
        'This EntityManager serves another tenant than the one in context.',
      );
    }
    return super.getContext(validate);
  }

  /**
   * Outside a transaction, sends the tenant and the statement as one query, which PostgreSQL runs as one
   * transaction. That is one round trip, where an explicit transaction takes at least two.
   */
  override execute<T extends Executed>(
    sql: Parameters<EntityManager['execute']>[0],
    params: unknown[] | Dictionary = [],
    method: 'all' | 'get' | 'run' | EmExecuteOptions = 'all',
    loggerContext?: LoggingOptions,
  ): Promise<T> {
    const variables = Object.entries(this.getSessionContext()?.variables ?? {});
    const isPlain = typeof sql === 'string' && Array.isArray(params) && typeof method === 'string';
    if (
      !isPlain ||
      variables.length === 0 ||
      variables.some(([name]) => !/^[\w.]+$/.test(name)) ||
      this.isInTransaction()
    ) {
      return typeof method === 'string'
        ? super.execute<T>(sql, params, method, loggerContext)
        : super.execute<T>(sql, params, method);
    }

    const settings = variables.map(([name]) => `set local ${name} = ?;`).join('');
    return this.getDriver().execute<T>(
      settings + sql,
      [...variables.map(([, value]) => String(value)), ...(params as unknown[])],
      method,
      undefined,
      loggerContext,
    );
  }

  override transactional<T>(
    work: (em: this) => T | Promise<T>,
    options?: TransactionOptions,
  ): Promise<T> {
    const beginning: { client?: ThriftyClient } = {};
    const enter = (em: this) =>
      transactions.run({ scope: currentScope(), em, client: beginning.client }, () => work(em));

    return beginnings.run(beginning, () => super.transactional(enter, options));
  }
}
