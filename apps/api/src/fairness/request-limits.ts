import type { IncomingMessage } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { hashToken, type Exchange, type User } from '@partywall/auth';
import { Problem, TenantSharedStore, visitOf } from '@partywall/tenancy';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import { organisation } from '../organisation.js';
import { SETTINGS, type Settings } from '../settings/settings.js';

const WINDOW_MS = 60_000;
/** A node refuses from its own memory for this long before it asks Redis again. */
const RECHECK_MS = 1000;
/** A client that sends again as soon as it is refused would otherwise keep the node busy with refusals. */
const REPEATED_REFUSAL_MS = 50;

export const MEMBERS_COUNTER = 'requests:members';

const REVOCATIONS = [
  /^POST \/auth\/logout$/,
  /^POST \/api\/v1\/members\/[^/]+\/deactivate$/,
  /^DELETE \/api\/v1\/(api-keys\/|scim-tokens\/|members\/[^/]+\/sessions|support-access)/,
];

interface Allowance {
  readonly counter: string;
  readonly policy: string;
  readonly whose: string;
}

/**
 * A tenant's requests per minute, counted in Redis for all nodes. Its members and programs share one
 * allowance. Anyone else has one of their own for each IP address, so strangers cannot spend the members'.
 */
@Injectable()
export class RequestLimits {
  readonly #spentUntil = new LRUCache<string, number>({ max: 50_000, ttl: RECHECK_MS });
  /** Hashes of the bearer tokens that were good when this node last saw them. They grant nothing. */
  readonly #goodTokens = new LRUCache<string, true>({ max: 50_000 });
  readonly #screened = new WeakSet<IncomingMessage>();

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly store: TenantSharedStore,
  ) {}

  /** Looking a token up takes one of the tenant's connections, which a spent address gets only for a token known to be good. */
  async screen(exchange: Exchange): Promise<void> {
    const limit = this.#limitOf(exchange);
    this.#screened.add(exchange.request);
    if (limit === 0 || this.#goodTokens.get(tokenOf(exchange.request))) {
      return;
    }

    const allowance = allowanceOf(exchange.request, undefined);
    if (Number((await this.store.get(allowance.counter)) ?? 0) >= limit) {
      await this.#spend(exchange, allowance, limit);
    }
  }

  async count(exchange: Exchange, user: User | undefined): Promise<void> {
    const limit = this.#limitOf(exchange);
    if (limit === 0) {
      return;
    }

    if (this.#screened.has(exchange.request)) {
      this.#goodTokens.set(tokenOf(exchange.request), user && true);
    }
    await this.#spend(exchange, allowanceOf(exchange.request, user), limit);
  }

  /** 0 is no limit. */
  #limitOf({ request }: Exchange): number {
    return visitOf(request).tenant
      ? (organisation().plan.limits.requestsPerMinute ?? this.settings.RATE_LIMIT_PER_MINUTE)
      : 0;
  }

  async #spend(
    { response }: Exchange,
    { counter, policy, whose }: Allowance,
    limit: number,
  ): Promise<void> {
    const memo = `${organisation().id} ${counter} ${limit}`;
    const spentUntil = this.#spentUntil.get(memo) ?? 0;
    const wasSpent = spentUntil > Date.now();
    const { count, remainingMs } = wasSpent
      ? { count: Infinity, remainingMs: spentUntil - Date.now() }
      : await this.store.count(counter, WINDOW_MS);

    const seconds = Math.max(1, Math.ceil(remainingMs / 1000));
    response
      .setHeader('ratelimit-policy', `"${policy}";q=${limit};w=${WINDOW_MS / 1000}`)
      .setHeader('ratelimit', `"${policy}";r=${Math.max(0, limit - count)};t=${seconds}`);
    if (count <= limit) {
      return;
    }

    if (wasSpent) {
      await setTimeout(REPEATED_REFUSAL_MS);
    } else {
      this.#spentUntil.set(memo, Date.now() + remainingMs);
    }
    throw new Problem(
      429,
      'too_many_requests',
      `${whose} can make ${limit} requests a minute here.`,
      {
        retryAfterSeconds: seconds,
      },
    );
  }
}

function allowanceOf(request: IncomingMessage, user: User | undefined): Allowance {
  if (!user) {
    const counter = `requests:${networkOf(visitOf(request).client)}`;
    return { counter, policy: 'anonymous', whose: 'Your address' };
  }

  // Or a leaked key could, by flooding, keep itself from being revoked.
  const route = `${request.method ?? ''} ${request.url ?? ''}`;
  return REVOCATIONS.some((pattern) => pattern.test(route))
    ? { counter: `revocations:${user.id}`, policy: 'revocations', whose: 'You' }
    : { counter: MEMBERS_COUNTER, policy: 'members', whose: 'This organisation' };
}

function tokenOf(request: IncomingMessage): string {
  return hashToken(`${organisation().id} ${request.headers.authorization ?? ''}`);
}

/** Whoever has one IPv6 address has the whole /64. */
function networkOf(client: string): string {
  const address = ipaddr.isValid(client) ? ipaddr.process(client) : undefined;
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : String(address);
}
