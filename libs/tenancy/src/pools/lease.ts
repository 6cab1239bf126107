import type pg from 'pg';

/** A connection, until it is released. Releasing it twice does no harm. */
export interface Lease {
  readonly client: pg.PoolClient;
  /** With `true`, the connection is closed, as when a transaction may be open on it. */
  readonly release: (discard?: boolean) => void;
}

/** A lost connection releases itself: Kysely never gives back one on which a rollback has failed. */
export function leaseOf(client: pg.PoolClient, leave?: () => void): Lease {
  let isHeld = true;
  const lose = () => {
    release(true);
  };
  const release = (discard = false) => {
    if (isHeld) {
      isHeld = false;
      client.off('error', lose).release(discard);
      leave?.();
    }
  };

  client.on('error', lose);
  return { client, release };
}

/**
 * Gives the same to a pool that the ORM has made, and uses only through Kysely. With `silenceMs`, a
 * statement that is not answered in that time fails, and its connection is closed.
 */
export function releaseLostConnections(pool: pg.Pool, silenceMs?: number): void {
  const connect = pool.connect.bind(pool);

  Object.assign(pool, {
    async connect() {
      const { client, release } = leaseOf(await connect());

      // pg's own query_timeout would hand the connection on, still busy and perhaps in a transaction.
      const query = (sql: string | pg.Submittable, params?: unknown[]) => {
        if (typeof sql !== 'string') {
          return client.query(sql);
        }
        const watchdog = silenceMs && setTimeout(release, silenceMs, true);
        return client.query(sql, params).finally(() => {
          clearTimeout(watchdog);
        });
      };
      return { query, release };
    },
  });
}

/** Runs `work` and releases the lease. A server that stays silent fails it after `ms`. */
export async function briefly<T>(
  { client, release }: Lease,
  work: (client: pg.PoolClient) => Promise<T>,
  ms = 10_000,
): Promise<T> {
  const watchdog = setTimeout(release, ms, true);
  try {
    return await work(client);
  } finally {
    clearTimeout(watchdog);
    release();
  }
}
