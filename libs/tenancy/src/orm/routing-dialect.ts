import { PostgresDialect, type PostgresPoolClient } from 'kysely';
import type pg from 'pg';
import Cursor from 'pg-cursor';
import { currentTenantOrNone } from '../context/scope.js';
import { DEFAULT_DATABASE, type DatabasePools } from '../pools/database-pools.js';
import type { Lease } from '../pools/lease.js';

/** Lets one ORM serve all databases: each connection is to that of the tenant in context. */
export function routingDialect(pools: DatabasePools, silenceMs?: number): PostgresDialect {
  const connect = async () => {
    const tenant = currentTenantOrNone();
    const lease = await pools.lease(tenant?.database ?? DEFAULT_DATABASE, tenant?.id);

    // Kysely types the two forms of query() as overloads, which one implementation cannot satisfy.
    return new ThriftyClient(lease, silenceMs) as unknown as PostgresPoolClient;
  };

  return new PostgresDialect({
    cursor: Cursor,
    pool: { connect, end: () => pools.close(), options: {} },
  });
}

/** Saves two round trips: the start of a transaction, and its settings, go with its first statement. */
class ThriftyClient {
  #opening = '';

  constructor(
    private readonly lease: Lease,
    private readonly silenceMs?: number,
  ) {}

  query(
    sql: string | Cursor,
    params: unknown[] = [],
  ): Cursor | Promise<pg.QueryResult | { rows: [] }> {
    if (typeof sql !== 'string') {
      // A failure shows in the cursor, which is next in line.
      this.#open().catch(() => undefined);
      return this.lease.client.query(sql);
    }
    if (params.length > 0) {
      return this.#open().then(() => this.lease.client.query(sql, params));
    }
    if (
      sql === 'begin' ||
      (this.#opening === 'begin;' && sql.startsWith(`select set_config('partywall.`))
    ) {
      this.#opening += `${sql};`;
      return Promise.resolve({ rows: [] });
    }
    return this.#send(sql);
  }

  release(): void {
    this.lease.release();
  }

  async #open(): Promise<void> {
    if (this.#opening) {
      await this.#send('');
    }
  }

  /** Of several statements, the last one's result counts. */
  async #send(sql: string): Promise<pg.QueryResult> {
    const text = this.#opening + sql;
    this.#opening = '';

    // Closing the connection fails the query. A server that is cut off enforces no timeout of its own.
    const watchdog = this.silenceMs && setTimeout(this.lease.release, this.silenceMs, true);
    try {
      // In pg's promise form, every result stays in memory until the next full collection.
      const results = await new Promise<pg.QueryResult | pg.QueryResult[]>((resolve, reject) => {
        this.lease.client.query(text, (error: Error | null, result) => {
          if (error) {
            reject(error);
          } else {
            resolve(result);
          }
        });
      });
      return [results].flat().reduce((_, last) => last);
    } catch (error) {
      // Or its stack would lead to the socket, and not to the caller.
      Error.captureStackTrace(Object(error) as object);
      throw error;
    } finally {
      clearTimeout(watchdog);
    }
  }
}
