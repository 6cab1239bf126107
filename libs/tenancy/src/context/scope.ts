import { AsyncLocalStorage } from 'node:async_hooks';
import { IsolationError } from '../isolation-error.js';
import type { Tenant } from '../tenant.js';

/** One request's or job's stay in a tenant, or in none. */
export interface Scope {
  readonly tenant?: Tenant;
  /** Each tenant plane's EntityManager. A WeakMap by scope would keep them through V8's minor collections. */
  forks?: Map<object, unknown>;
}

const scopes = new AsyncLocalStorage<Scope>();

export function runInScope<T>(scope: Scope, work: () => T): T {
  return scopes.run(scope, work);
}

export function currentScope(): Scope | undefined {
  return scopes.getStore();
}

/**
 * Runs `work`, and all that it awaits, as `tenant`, with an EntityManager of its own.
 * Requests need no call: they enter their tenant before routing.
 */
export function runInTenant<T>(tenant: Tenant, work: () => T): T {
  return runInScope({ tenant }, work);
}

/** The tenant in context, if there is one. */
export function currentTenantOrNone(): Tenant | undefined {
  return scopes.getStore()?.tenant;
}

/** The tenant in context. Throws an `IsolationError` if there is none. */
export function currentTenant(): Tenant {
  const tenant = currentTenantOrNone();
  if (!tenant) {
    throw new IsolationError(
      'no_tenant',
      'Tenant data was touched with no tenant in context. Use a tenant route, or runInTenant().',
    );
  }
  return tenant;
}
