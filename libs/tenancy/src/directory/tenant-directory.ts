import { Inject, Injectable, Logger } from '@nestjs/common';
import { runInTenant } from '../context/scope.js';
import { isDnsLabel } from '../resolution/host.js';
import { PlatformSharedStore } from '../shared-store/namespaced-stores.js';
import { SharedVersion } from '../shared-store/shared-version.js';
import { VersionedCache } from '../shared-store/versioned-cache.js';
import { TENANCY_OPTIONS, type TenancyOptions } from '../tenancy-options.js';
import type { Tenant, TenantStore } from '../tenant.js';

const DEFAULT_LIMITS = { maxEntries: 20_000, ttlMs: 60_000 };
const FINGERPRINTED_TTL_MS = 60 * 60_000;

/** Finds tenants, through a cache that every node drops at once. */
@Injectable()
export class TenantDirectory {
  readonly #logger = new Logger(TenantDirectory.name);
  readonly #store: TenantStore;
  readonly #cache: VersionedCache<Tenant | undefined>;
  readonly #fingerprints: VersionedCache<string | undefined>;
  readonly #version: SharedVersion;

  constructor(@Inject(TENANCY_OPTIONS) options: TenancyOptions, shared: PlatformSharedStore) {
    this.#store = options.store;
    const { maxEntries, ttlMs } = { ...DEFAULT_LIMITS, ...options.cache };
    this.#cache = new VersionedCache({
      maxEntries,
      ttlMs: this.#store.fingerprint ? FINGERPRINTED_TTL_MS : ttlMs,
    });
    this.#fingerprints = new VersionedCache({ maxEntries: 1, ttlMs });
    this.#version = new SharedVersion(shared, 'tenants-version');
  }

  async findBySlug(slug: string): Promise<Tenant | undefined> {
    return isDnsLabel(slug)
      ? this.#find(`slug ${slug}`, () => this.#store.findBySlug(slug))
      : undefined;
  }

  findByHost(host: string): Promise<Tenant | undefined> {
    return this.#find(`host ${host}`, async () => this.#store.findByHost?.(host));
  }

  findById(id: string): Promise<Tenant | undefined> {
    return this.#find(`id ${id}`, () => this.#store.findById(id));
  }

  /** Call after committing a new or changed tenant. Once it resolves, no node serves the old one. */
  async invalidate(): Promise<void> {
    await this.#version.change();
  }

  /**
   * The one way to work across tenants: runs `work` in each, suspended ones too, one after the
   * other. The reason is logged. A failure stops the round.
   */
  async dangerouslyVisitEveryTenant(
    reason: string,
    work: (tenant: Tenant) => Promise<void>,
  ): Promise<void> {
    this.#logger.log(`Visiting every tenant: ${reason}`);

    for await (const tenant of this.#store.all()) {
      await runInTenant(tenant, () => work(tenant));
    }
  }

  async #find(key: string, load: () => Promise<Tenant | undefined>): Promise<Tenant | undefined> {
    const version = await this.#version.read();
    const fingerprint = await this.#fingerprints.get('all', version, async () =>
      this.#store.fingerprint?.(),
    );

    return this.#cache.get(key, `${version} ${fingerprint ?? ''}`, load);
  }
}
