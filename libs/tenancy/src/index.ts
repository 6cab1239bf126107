export { currentTenant, currentTenantOrNone, runInTenant } from './context/scope.js';
export { breachesOn, findBreaches, type Breach } from './database/breaches.js';
export type { BreachKind } from './database/catalog-checks.js';
export { listedTenants } from './directory/listed-tenants.js';
export { TenantDirectory } from './directory/tenant-directory.js';
export { IsolationError, type IsolationErrorCode } from './isolation-error.js';
export type { Shortcuts } from './orm/shortcuts.js';
export { connectionTo, createTenantOrm, type TenantDatabaseOptions } from './orm/tenant-orm.js';
export { tenantOwned } from './orm/tenant-owned.js';
export { TenantPlane } from './orm/tenant-plane.js';
export {
  DEFAULT_DATABASE,
  type DatabasePools,
  type Placement,
  type PoolLimits,
} from './pools/database-pools.js';
export { briefly, releaseLostConnections, type Lease } from './pools/lease.js';
export { Problem, type FieldError, type ProblemOptions } from './problem.js';
export { Address } from './resolution/address.js';
export { normaliseHost } from './resolution/host.js';
export { Platform } from './resolution/platform.js';
export {
  byCustomDomain,
  byPath,
  bySubdomain,
  type Identified,
  type RequestTarget,
  type TenantStrategy,
} from './resolution/strategies.js';
export {
  EvenIfSuspendedOrMoved,
  TenantFree,
  TenantGuard,
  TenantOptional,
  type TenantNeed,
} from './resolution/tenant-guard.js';
export { visitOf, type AnyRequest, type Visit } from './resolution/visit.js';
export { MemoryStore } from './shared-store/memory-store.js';
export { PlatformSharedStore, TenantSharedStore } from './shared-store/namespaced-stores.js';
export { RedisStore } from './shared-store/redis-store.js';
export { SharedStore, type Count } from './shared-store/shared-store.js';
export { SharedVersion } from './shared-store/shared-version.js';
export { VersionedCache, type CacheLimits } from './shared-store/versioned-cache.js';
export type { TenancyOptions } from './tenancy-options.js';
export { TenancyModule } from './tenancy.module.js';
export type { Tenant, TenantStore } from './tenant.js';
