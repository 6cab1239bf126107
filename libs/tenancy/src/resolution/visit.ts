import type { IncomingMessage } from 'node:http';
import { IsolationError } from '../isolation-error.js';
import type { Tenant } from '../tenant.js';
import type { Address } from './address.js';

/** What resolution learned about a request. */
export interface Visit {
  /** The form that the request used; the platform's address if it names no tenant. */
  readonly address: Address;
  /** The same form of address, as it would be under another slug. */
  readonly addressUnder?: (slug: string) => Address;
  /** The client's IP address, as far as trusted proxies tell it. */
  readonly client: string;
  /** Whether the address names a tenant, existing or not. */
  readonly namesTenant: boolean;
  readonly tenant?: Tenant;
  /** Why the request may not go on. `TenantGuard` throws it, where exception filters apply. */
  readonly refusal?: Error;
}

/** A request as Express or Fastify hands it over. */
export type AnyRequest = IncomingMessage | { readonly raw: IncomingMessage };

const VISIT = Symbol('visit');

type Visited = IncomingMessage & { [VISIT]?: Visit };

export function recordVisit(request: Visited, visit: Visit): void {
  request[VISIT] = visit;
}

/** The tenant and address that a request was resolved to. */
export function visitOf(request: AnyRequest): Visit {
  const raw: Visited = 'raw' in request ? request.raw : request;
  const visit = raw[VISIT];
  if (!visit) {
    throw new IsolationError('no_tenant', 'This request did not arrive through the HTTP server.');
  }
  return visit;
}
