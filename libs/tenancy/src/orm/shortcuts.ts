import type { EntityManager } from '@mikro-orm/postgresql';
import { LRUCache } from 'lru-cache';
import { currentTenant } from '../context/scope.js';
import { TENANT_SETTING } from '../database/names.js';
import { DEFAULT_DATABASE, type DatabasePools } from '../pools/database-pools.js';
import { SharedTrips, type SharedStatement } from '../pools/shared-trips.js';
import { TenantEntityManager } from './tenant-entity-manager.js';

/** Ways to spend fewer round trips on the busiest requests. Each runs as the tenant in context, under its policies. */
export class Shortcuts {
  readonly #trips = new LRUCache<string, SharedTrips>({ max: 1000 });
  readonly #settings: string;

  constructor(
    private readonly em: EntityManager,
    private readonly pools: DatabasePools,
    settings: Readonly<Record<string, string>>,
  ) {
    this.#settings = Object.entries(settings)
      .map(([name, value]) => `set local ${name} = ${literalOf(value)};`)
      .join('');
  }

  /**
   * For a `SELECT` that is quick whatever a tenant holds. PostgreSQL keeps its plan. Runs that come together
   * share a round trip, so a slow one would delay other tenants. `sql` must come from a small, fixed set, and
   * have no `;`, and a `?` only where a parameter goes.
   */
  select<Row extends object>(sql: string, params: string[] = []): Promise<Row[]> {
    return TenantEntityManager.inTransaction() || params.some(hasNul)
      ? this.em.execute<Row[]>(sql, params)
      : this.#share({ sql, access: 'read only' }, params);
  }

  /**
   * `em.flush()`, but a transaction's inserts go with its next statement or its commit. What follows
   * still sees them, but an insert's error is thrown there, and not here.
   */
  flushHoldingInserts(): Promise<void> {
    const flush = () => this.em.flush();
    return TenantEntityManager.clientOfTransaction()?.holdingInserts(flush) ?? flush();
  }

  /**
   * Offers a transaction that is nothing but held inserts to the SQL function `name`, which runs and is committed
   * in a shared round trip. It takes the inserts as text and then `params`, and must neither wait nor raise. If it
   * answers true, it has run them and the transaction can only end. If false, it has changed nothing.
   */
  async offerHeldInserts(name: string, params: string[]): Promise<boolean> {
    const sql = `select ${name}(?${',?'.repeat(params.length)}) as done`;
    const offer = async (inserts: string) => {
      const all = [inserts, ...params];
      const [row] = all.some(hasNul)
        ? []
        : await this.#share<{ done: boolean }>({ sql, access: 'read write' }, all);
      return row?.done === true;
    };

    return (await TenantEntityManager.clientOfTransaction()?.handOver(offer)) ?? false;
  }

  async #share<Row>(statement: SharedStatement, params: string[]): Promise<Row[]> {
    const { id: tenantId, database = DEFAULT_DATABASE } = currentTenant();
    const key = `${database} ${statement.access} ${statement.sql}`;
    const trips = this.#trips.get(key) ?? new SharedTrips(this.pools, database, statement);
    this.#trips.set(key, trips);

    const settings = `${this.#settings}set local ${TENANT_SETTING} = ${literalOf(tenantId)};`;
    try {
      // As with `em.execute`, the caller knows what its SQL gives.
      return (await trips.run({ tenantId, settings, literals: params.map(literalOf) })) as Row[];
    } catch (error) {
      throw error instanceof Error ? this.em.getDriver().convertException(error) : error;
    }
  }
}

/** It would end the text of a whole trip, and so fail other tenants' runs. */
function hasNul(text: string): boolean {
  return text.includes('\0');
}

/** What `pg.escapeLiteral` does, without building the text one character at a time. */
function literalOf(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&')}'`;
}
