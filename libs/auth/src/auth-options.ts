import type { Tenant } from '@partywall/tenancy';
import type { Exchange } from './exchange.js';
import type { ConnectionStore, User, UserStore } from './stores.js';

export const AUTH_OPTIONS = Symbol('auth options');

/** The two stores behind one kind of sign-in. */
export interface RealmStores {
  readonly connections: ConnectionStore;
  readonly users: UserStore;
}

/** How `AuthModule` is set up. */
export interface AuthOptions {
  /** Tenants' people, who sign in at `/auth/login` of their tenant's address. */
  readonly tenants: RealmStores | ((tenant: Tenant) => RealmStores);
  /** The platform's operators, who sign in at `/operator/auth/login` and use tenant-free routes. */
  readonly operators?: RealmStores;
  /** By default a session ends after 8 hours without a request, and after 24 hours in any case. */
  readonly session?: { readonly idleMs?: number; readonly absoluteMs?: number };
  /** Runs before a bearer token is looked up, so that a flood of false ones can be kept from the user store. */
  readonly beforeTokenLookup?: (exchange: Exchange) => Promise<void>;
  /** Runs for every routed request, with its user if it has one, before any is refused. What it throws is the answer. */
  readonly onRequest?: (exchange: Exchange, user: User | undefined) => Promise<void>;
  /** How many sign-ins one IP address may begin per minute at one tenant; by default 600. */
  readonly signInsPerMinute?: number;
}

/** Given beside `useFactory`, not by it, so that the stores may themselves use the outbound client. */
export interface OutboundExceptions {
  /** `host:port` pairs that outbound requests may reach though private or plain HTTP. */
  readonly outboundAllow?: readonly string[];
}
