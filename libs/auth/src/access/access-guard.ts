import { Inject, Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Problem, runInTenant, TenantDirectory, TenantGuard, type Visit } from '@partywall/tenancy';
import { AUTH_OPTIONS, type AuthOptions } from '../auth-options.js';
import { exchangeOf, type AnyResponse, type Exchange } from '../exchange.js';
import { Realms, type Realm } from '../realms.js';
import { Sessions } from '../sessions/sessions.js';
import type { User } from '../stores.js';
import {
  FOR_READ_ONLY_USERS,
  isAnonymous,
  rulesOf,
  shortfall,
  type AccessRule,
} from './access-rules.js';
import { recordAccess } from './current-user.js';
import { RoleClaims } from './role-claims.js';

const READING_METHODS = ['GET', 'HEAD', 'OPTIONS'];

/** Finds the user behind a request, and holds them to the route's rules. Global. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    @Inject(AUTH_OPTIONS) private readonly options: AuthOptions,
    private readonly tenantGuard: TenantGuard,
    private readonly realms: Realms,
    private readonly sessions: Sessions,
    private readonly claims: RoleClaims,
    private readonly directory: TenantDirectory,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const visit = this.tenantGuard.admit(context);
    const rules = rulesOf(context.getClass(), context.getHandler());
    const exchange = exchangeOf(context.switchToHttp().getResponse<AnyResponse>());
    const isOpen = isAnonymous(rules);
    if (!isOpen && bearerOf(exchange) !== undefined) {
      await this.options.beforeTokenLookup?.(exchange);
    }
    const user = isOpen ? undefined : await this.#authenticate(this.realms.of(visit), exchange);

    await this.options.onRequest?.(exchange, user);
    if (isOpen) {
      return true;
    }
    if (!user) {
      exchange.response.setHeader('www-authenticate', 'Bearer');
      throw new Problem(401, 'not_signed_in', 'You are not signed in.');
    }
    recordAccess(exchange.request, { user, recheck: () => this.#recheck(visit, exchange, rules) });

    if (
      user.readOnly &&
      isWrite(exchange) &&
      !Reflect.hasMetadata(FOR_READ_ONLY_USERS, context.getHandler())
    ) {
      throw new Problem(403, 'read_only', 'You may look, but not change anything.');
    }

    const lacking = rules.map((rule) => shortfall(user, rule)).find(Boolean);
    if (lacking) {
      throw new Problem(403, 'forbidden', `This needs ${lacking}, which you do not have.`);
    }
    return rules.length > 0;
  }

  async #recheck(visit: Visit, exchange: Exchange, rules: AccessRule[]): Promise<boolean> {
    const authenticate = () => this.#authenticate(this.realms.of(visit), exchange);
    // Its data may have moved since the request began.
    const tenant =
      visit.tenant && ((await this.directory.findById(visit.tenant.id)) ?? visit.tenant);
    const user = await (tenant ? runInTenant(tenant, authenticate) : authenticate());

    return user !== undefined && !rules.some((rule) => shortfall(user, rule));
  }

  async #authenticate(realm: Realm, exchange: Exchange): Promise<User | undefined> {
    // A bearer token is never backed up by a cookie, or any header would lift the Origin check.
    const bearer = bearerOf(exchange);
    if (bearer !== undefined) {
      return realm.users.findByToken?.(bearer, exchange.request.url ?? '/');
    }

    const token = this.sessions.tokenOf(realm, exchange);
    if (!token) {
      return undefined;
    }

    const user = await this.claims.userOf(realm, this.sessions.resume(realm, token));
    if (user) {
      ensureOwnOrigin(realm, exchange);
    }
    return user;
  }
}

function bearerOf({ request }: Exchange): string | undefined {
  const match = /^Bearer(?: +(.*))?$/i.exec(request.headers.authorization ?? '');
  return match ? (match[1] ?? '') : undefined;
}

/** SameSite does not help between tenants, whose subdomains are all one site. */
function ensureOwnOrigin({ address }: Realm, exchange: Exchange): void {
  if (isWrite(exchange) && exchange.request.headers.origin !== address.origin) {
    throw new Problem(
      403,
      'wrong_origin',
      `A change that a cookie authorises needs the header "Origin: ${address.origin}".`,
    );
  }
}

function isWrite({ request }: Exchange): boolean {
  return !READING_METHODS.includes(request.method ?? '');
}
