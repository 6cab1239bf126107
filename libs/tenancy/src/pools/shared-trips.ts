import { hash } from 'node:crypto';
import pg from 'pg';
import type { DatabasePools } from './database-pools.js';
import { unavailable } from './database.js';
import type { Lease } from './lease.js';
import { send } from './send.js';

const MAX_RUNS_PER_TRIP = 16;

/** Not prepared here, and prepared already. Either stops a trip before its first run. */
const START_OVER = ['26000', '42P05'];
/** Prepared for columns that a migration has changed since. */
const OUTDATED = '0A000';

/** The classes of error that are about the connection or the server, and not about one run. */
const GENERAL = /^(08|53|57)/;

export interface SharedStatement {
  /** One `SELECT`, with no `;`, and a `?` only for each argument. */
  readonly sql: string;
  readonly access: 'read only' | 'read write';
}

export interface Run {
  readonly tenantId: string;
  /** SQL that sets the tenant, for the length of a transaction. */
  readonly settings: string;
  /** The statement's arguments, as SQL literals. */
  readonly literals: readonly string[];
}

interface Pending extends Run {
  readonly resolve: (rows: unknown[]) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * The runs of one prepared statement on one database. Those that are waiting share a round trip, in
 * which each is a transaction of its own, with its own tenant.
 */
export class SharedTrips {
  readonly #name: string;
  #boarding?: Pending[];

  constructor(
    private readonly pools: DatabasePools,
    private readonly database: string,
    private readonly statement: SharedStatement,
  ) {
    if (statement.sql.includes(';')) {
      throw new Error(`A shared statement has no semicolon: ${statement.sql}`);
    }
    this.#name = `p${hash('sha256', statement.sql).slice(0, 32)}`;
  }

  /** Counts as a connection against the tenant's share. */
  async run(run: Run): Promise<unknown[]> {
    const leave = await this.pools.enterShareOf(run.tenantId);

    try {
      return await new Promise((resolve, reject) => {
        if (!this.#boarding || this.#boarding.length === MAX_RUNS_PER_TRIP) {
          this.#boarding = [];
          setImmediate(this.#depart, this.#boarding);
        }
        this.#boarding.push({ ...run, resolve, reject });
      });
    } finally {
      leave();
    }
  }

  readonly #depart = (runs: Pending[]): void => {
    this.pools
      .lease(this.database)
      .finally(() => {
        if (this.#boarding === runs) {
          this.#boarding = undefined;
        }
      })
      .then((lease) => this.#answer(lease, runs).finally(lease.release))
      .catch((error: unknown) => {
        runs.forEach(({ reject }) => {
          reject(error);
        });
      });
  };

  async #answer(lease: Lease, runs: Pending[]): Promise<void> {
    try {
      const answers = await this.#select(lease, runs);
      answers.forEach((rows, index) => runs[index]?.resolve(rows));
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || GENERAL.test(error.code ?? '')) {
        throw error;
      }

      // An error stops the runs behind it, and does not say whose it is. Only reads can be repeated.
      if (this.statement.access === 'read write') {
        throw unavailable(error);
      } else if (runs.length === 1) {
        runs[0]?.reject(error);
      } else {
        for (const run of runs) {
          await this.#answer(lease, [run]);
        }
      }
    }
  }

  /** A connection that lacks the statement gets it in the same round trip as its use, as PgBouncer requires. */
  async #select(lease: Lease, runs: Run[]): Promise<unknown[][]> {
    const execute = ({ literals }: Run) =>
      `execute ${this.#name}${literals.length > 0 ? ` (${literals.join()})` : ''}`;
    const preparation = () => `prepare ${this.#name} as ${this.#sqlWith((n) => `$${n + 1}`)};`;

    for (const isKnown of [true, false]) {
      try {
        return await this.#send(lease, runs, execute, isKnown ? '' : preparation());
      } catch (error) {
        const code = error instanceof pg.DatabaseError ? error.code : undefined;
        const isOutdated = code === OUTDATED && this.statement.access === 'read only';
        if (!isOutdated && !START_OVER.includes(code ?? '')) {
          throw error;
        }
      }
    }
    return this.#send(lease, runs, ({ literals }) => this.#sqlWith((n) => literals[n] ?? ''));
  }

  async #send(
    lease: Lease,
    runs: Run[],
    statementOf: (run: Run) => string,
    preparation = '',
  ): Promise<unknown[][]> {
    const { silenceMs } = this.pools;
    const { access, sql } = this.statement;
    const transactions = runs.map(
      (run) => `begin ${access};${run.settings}${statementOf(run)};commit;`,
    );

    try {
      const results = await send(lease, preparation + transactions.join(''), silenceMs);

      // Answers are matched to tenants by their place.
      const selects = results.filter(({ command }) => command === 'SELECT');
      if (selects.length !== runs.length) {
        throw new Error(`This must be one SELECT: ${sql}`);
      }
      return selects.map(({ rows }): unknown[] => rows);
    } catch (error) {
      await send(lease, 'rollback', silenceMs).catch(() => {
        lease.release(true);
      });
      throw error;
    }
  }

  #sqlWith(argumentAt: (index: number) => string): string {
    let index = 0;
    return this.statement.sql.replaceAll('?', () => argumentAt(index++));
  }
}
