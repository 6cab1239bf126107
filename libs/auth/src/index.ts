export {
  Anonymous,
  Requires,
  RequiresRole,
  SignedIn,
  type AccessRule,
} from './access/access-rules.js';
export { CurrentUser, isStillAllowed, userOf } from './access/current-user.js';
export { RoleClaims } from './access/role-claims.js';
export { RouteTable, type Route } from './access/route-table.js';
export type { AuthOptions, OutboundExceptions, RealmStores } from './auth-options.js';
export { AuthModule } from './auth.module.js';
export type { Exchange } from './exchange.js';
export { listedRealms, type ListedRealm } from './listed-realms.js';
export { ProviderDiscovery, type ProviderMetadata } from './oidc/provider-discovery.js';
export { ProviderError } from './oidc/provider-error.js';
export {
  OutboundClient,
  type OutboundOptions,
  type OutboundRequest,
} from './outbound/outbound-client.js';
export { OutboundError, type OutboundErrorCode } from './outbound/outbound-error.js';
export { MasterKeyProvider, type KeyProvider } from './secrets/key-provider.js';
export { TenantSecrets, type TenantKeyStore, type WrappedKey } from './secrets/tenant-secrets.js';
export { hashToken, newToken, sameToken } from './secrets/tokens.js';
export { contentSecurityPolicyWithStyles, useStrictSecurityHeaders } from './security-headers.js';
export { UserSessions, type SessionSummary } from './sessions/user-sessions.js';
export type {
  Connection,
  ConnectionStore,
  Identity,
  Trial,
  TrialOutcome,
  User,
  UserStore,
} from './stores.js';
