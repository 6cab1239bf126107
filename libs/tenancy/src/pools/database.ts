import { Logger } from '@nestjs/common';
import pg from 'pg';
import { Problem } from '../problem.js';
import { briefly, leaseOf } from './lease.js';

const RETRY_MS = 1000;
const RECHECK_MS = 10_000;

export interface DatabaseSource {
  /** Asked again every few seconds while the database is in use, so its credentials can change. */
  readonly config: () => Promise<pg.PoolConfig>;
  /** Rejects if the database must not be used. `isFirst` until it has passed once. */
  readonly check: (client: pg.PoolClient, isFirst: boolean) => Promise<void>;
}

/** One database's connections. While it is failing, one caller at a time tries it and the rest are refused at once. */
export class Database {
  readonly #logger = new Logger(Database.name);
  #pool?: pg.Pool;
  #checkedAt = -Infinity;
  #checking?: Promise<pg.Pool>;
  #hasPassed = false;
  #failure?: { readonly problem: Problem; retryAt: number };

  constructor(
    private readonly name: string,
    private readonly source: DatabaseSource,
  ) {}

  get openCount(): number {
    return this.#pool?.totalCount ?? 0;
  }

  get idleCount(): number {
    return this.#pool?.idleCount ?? 0;
  }

  /** Throws the last failure, unless it is the caller's turn to try again. */
  ensureWorthTrying(): void {
    if (this.#failure) {
      if (performance.now() < this.#failure.retryAt) {
        throw this.#failure.problem;
      }
      this.#failure.retryAt = performance.now() + RETRY_MS;
    }
  }

  async connect(): Promise<pg.PoolClient> {
    try {
      const isFresh = performance.now() - this.#checkedAt < RECHECK_MS;
      const pool = (isFresh ? this.#pool : undefined) ?? (await (this.#checking ??= this.#check()));
      const client = await pool.connect();

      this.#failure = undefined;
      return client;
    } catch (cause) {
      throw this.#failed(cause);
    }
  }

  async closeOneIdle(): Promise<void> {
    if (this.idleCount > 0) {
      (await this.#pool?.connect())?.release(true);
    }
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await pool?.end();
  }

  async #check(): Promise<pg.Pool> {
    try {
      const config = await this.source.config();
      if (this.#pool?.options.connectionString !== config.connectionString) {
        void this.close();
        this.#hasPassed = false;
      }

      const pool = (this.#pool ??= quiet(new pg.Pool(config)));
      await briefly(leaseOf(await pool.connect()), (client) =>
        this.source.check(client, !this.#hasPassed),
      );

      this.#hasPassed = true;
      this.#checkedAt = performance.now();
      return pool;
    } finally {
      this.#checking = undefined;
    }
  }

  #failed(cause: unknown): Problem {
    if (!this.#failure) {
      this.#logger.error(`The database ${this.name} cannot be used`, cause);
    }

    const problem = unavailable(cause);
    this.#failure = { problem, retryAt: performance.now() + RETRY_MS };
    this.#checkedAt = -Infinity;
    return problem;
  }
}

export function unavailable(cause: unknown): Problem {
  return new Problem(503, 'database_unavailable', 'The database is unavailable. Try again.', {
    cause,
    retryAfterSeconds: 1,
  });
}

/** A lost connection fails the query that is using it. With no listener it would also end the process. */
function quiet(pool: pg.Pool): pg.Pool {
  return pool
    .on('error', () => undefined)
    .on('connect', (client) => client.on('error', () => undefined));
}
