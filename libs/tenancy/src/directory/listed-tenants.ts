import { isDnsLabel } from '../resolution/host.js';
import type { Tenant, TenantStore } from '../tenant.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** A store for tenants that are few and known at start-up, as from a file. Throws if one is malformed or given twice. */
export function listedTenants(tenants: readonly Tenant[]): TenantStore {
  const [byId, bySlug] = [new Map<string, Tenant>(), new Map<string, Tenant>()];

  for (const tenant of tenants) {
    const { id, slug } = tenant;
    if (!isDnsLabel(slug) || typeof slug !== 'string') {
      throw new TypeError(
        `The slug "${slug}" must be lower-case letters, digits and inner hyphens.`,
      );
    }
    if (!UUID.test(id)) {
      throw new TypeError(`The id of the tenant ${slug} must be a UUID in lower case.`);
    }
    if (byId.has(id) || bySlug.has(slug)) {
      throw new TypeError(`The tenant ${slug} has the id or the slug of another.`);
    }
    byId.set(id, tenant);
    bySlug.set(slug, tenant);
  }

  return {
    findById: (id) => Promise.resolve(byId.get(id)),
    findBySlug: (slug) => Promise.resolve(bySlug.get(slug)),
    all: () => ReadableStream.from(byId.values()),
  };
}
