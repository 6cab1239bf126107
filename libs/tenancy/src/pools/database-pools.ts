import type pg from 'pg';
import { Problem } from '../problem.js';
import { Database } from './database.js';
import { Gate } from './gate.js';
import { leaseOf, type Lease } from './lease.js';

/** The name of the database that `TenantDatabaseOptions.url` leads to. */
export const DEFAULT_DATABASE = 'default';

/** How many connections one process may hold, and for how long. */
export interface PoolLimits {
  /** To all databases together; by default 40. */
  readonly total: number;
  /** By default 10. */
  readonly perDatabase: number;
  /** In use for one tenant at a time; by default half of `perDatabase`, rounded up. */
  readonly perTenant: number;
  /** The wait for a connection, after which the answer is 503; by default 5 seconds. */
  readonly waitMs: number;
  /** An unused connection is closed after this long; by default 10 seconds. */
  readonly idleMs: number;
  /** A connection on which the ORM hears nothing for this long is given up; by default, never. */
  readonly silenceMs?: number;
}

/** Where the databases are that tenants name in their `database`. */
export interface Placement {
  /** The runtime role's URL. */
  urlOf(database: string): Promise<string>;
  /** Rejects if the database must not be used, as when it lacks a migration. Asked every 10 seconds of use. */
  check?(database: string, client: pg.ClientBase): Promise<void>;
}

interface PoolsOptions extends Partial<PoolLimits> {
  readonly config: (database: string) => Promise<pg.PoolConfig>;
  readonly check: (database: string, client: pg.PoolClient, isFirst: boolean) => Promise<void>;
}

/** The connections to every database of the tenant plane: opened on demand, closed when idle, and shared fairly. */
export class DatabasePools {
  readonly #limits: PoolLimits;
  readonly #databases = new Map<string, { database: Database; gate: Gate }>();
  readonly #tenantGates = new Map<string, Gate>();
  readonly #totalGate: Gate;

  constructor(private readonly options: PoolsOptions) {
    const { total = 40, perDatabase = 10, waitMs = 5000, idleMs = 10_000 } = options;
    const { perTenant = Math.ceil(perDatabase / 2) } = options;

    this.#limits = { total, perDatabase, perTenant, waitMs, idleMs };
    this.#totalGate = new Gate(total);
  }

  get silenceMs(): number | undefined {
    return this.options.silenceMs;
  }

  /** How many connections are open, in use or not. */
  get openCount(): number {
    return [...this.#databases.values()].reduce((sum, { database }) => sum + database.openCount, 0);
  }

  /**
   * A raw connection with no tenant set, for what the ORM cannot do. With `tenantId` it counts against
   * that tenant's share. Rejects with a 503.
   */
  async lease(name: string, tenantId?: string): Promise<Lease> {
    const { database, gate } = this.#entryOf(name);
    database.ensureWorthTrying();

    const deadline = performance.now() + this.#limits.waitMs;
    const exits: (() => void)[] = [];
    const leave = () => {
      exits.splice(0).forEach((exit) => {
        exit();
      });
    };

    try {
      if (tenantId) {
        exits.push(await this.enterShareOf(tenantId));
      }
      exits.push(await enter(gate, deadline));
      exits.push(await enter(this.#totalGate, deadline));

      if (database.idleCount === 0) {
        await this.#makeRoom();
      }
      return leaseOf(await database.connect(), leave);
    } catch (error) {
      leave();
      throw error;
    }
  }

  /** Takes one place of a tenant's share, for work on a lease that is not its own. Answers how to give it back. */
  async enterShareOf(tenantId: string): Promise<() => void> {
    const gate = this.#tenantGates.get(tenantId) ?? new Gate(this.#limits.perTenant);
    this.#tenantGates.set(tenantId, gate);
    const exit = await enter(gate, performance.now() + this.#limits.waitMs);

    return () => {
      exit();
      if (gate.isIdle) {
        this.#tenantGates.delete(tenantId);
      }
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#databases.values()].map(({ database }) => database.close()));
  }

  /** Idle connections count against the total too. Each caller who is let in may be about to open one. */
  async #makeRoom(): Promise<void> {
    const databases = [...this.#databases.values()].map(({ database }) => database);
    const idle = databases.reduce((sum, { idleCount }) => sum + idleCount, 0);

    if (idle + this.#totalGate.holders > this.#limits.total) {
      await databases.find(({ idleCount }) => idleCount > 0)?.closeOneIdle();
    }
  }

  #entryOf(name: string): { database: Database; gate: Gate } {
    const { perDatabase, waitMs, idleMs } = this.#limits;
    const entry = this.#databases.get(name) ?? {
      gate: new Gate(perDatabase),
      database: new Database(name, {
        check: (client, isFirst) => this.options.check(name, client, isFirst),
        config: async () => ({
          connectionTimeoutMillis: waitMs,
          idleTimeoutMillis: idleMs,
          keepAlive: true,
          ...(await this.options.config(name)),
          max: perDatabase,
        }),
      }),
    };

    this.#databases.set(name, entry);
    return entry;
  }
}

/** Answers how to leave. */
async function enter(gate: Gate, deadline: number): Promise<() => void> {
  if (!(await gate.enter(deadline))) {
    throw new Problem(503, 'database_busy', 'The database is busy. Try again.', {
      retryAfterSeconds: 1,
    });
  }
  return () => {
    gate.leave();
  };
}
