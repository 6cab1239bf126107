/** A customer of the platform. The id never changes; everything else may. */
export interface Tenant {
  /** A UUID. */
  readonly id: string;
  /** The DNS label in the tenant's addresses. */
  readonly slug: string;
  readonly name: string;
  /** An IANA time zone, if the application keeps one per tenant. */
  readonly timeZone?: string;
  /** A suspended tenant's routes answer 403. */
  readonly suspended?: boolean;
  /** The name of the database that holds its data, if not the default one: see `Placement`. */
  readonly database?: string;
  /** The generation of its newest key. A node that has not seen that one yet fetches the keys again. */
  readonly keyGeneration?: number;
}

/** Where the application keeps its tenants. Answers are cached: see `TenantDirectory`. */
export interface TenantStore {
  /** A tenant may be found by a slug that it once had; browsers are then redirected. */
  findBySlug(slug: string): Promise<Tenant | undefined>;
  /** For `byCustomDomain`. The host is normalised. */
  findByHost?(host: string): Promise<Tenant | undefined>;
  findById(id: string): Promise<Tenant | undefined>;
  all(): AsyncIterable<Tenant>;
  /**
   * Any text that changes when one of the answers above would. With it, the cache's expiry costs this one
   * question, and not one for each tenant.
   */
  fingerprint?(): Promise<string>;
}
