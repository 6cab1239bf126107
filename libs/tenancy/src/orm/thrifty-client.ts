import { AsyncLocalStorage } from 'node:async_hooks';
import type pg from 'pg';
import type Cursor from 'pg-cursor';
import type { Lease } from '../pools/lease.js';
import { send } from '../pools/send.js';

const MAX_HELD_CHARACTERS = 20_000;
const NOTHING = { rows: [] } as const;

/** What Kysely uses of a cursor. */
interface Reader {
  read(rows: number): Promise<unknown[]>;
  close(): Promise<void>;
}

/** Tells whoever begins a transaction which client it is on. */
export const beginnings = new AsyncLocalStorage<{ client?: ThriftyClient }>();

/**
 * A connection for Kysely that saves round trips. It holds back the start of a transaction, its settings and,
 * when told to, its inserts, and sends them with the next statement. Until then it leases nothing.
 */
export class ThriftyClient {
  #opening = '';
  #inserts = '';
  #holdsInserts = false;
  #isDoneElsewhere = false;
  #leasing?: Promise<Lease>;
  #lease?: Lease;

  constructor(
    private readonly leaseOne: () => Promise<Lease>,
    private readonly silenceMs?: number,
  ) {}

  get holdsInserts(): boolean {
    return this.#holdsInserts;
  }

  query(
    sql: string | Cursor,
    params: unknown[] = [],
  ): Reader | Promise<pg.QueryResult | typeof NOTHING> {
    if (typeof sql !== 'string') {
      const submitted = this.#caughtUp().then((client) => void client.query(sql));
      return {
        read: (rows: number) => submitted.then(() => sql.read(rows)),
        close: () => sql.close(),
      };
    }
    if (params.length > 0) {
      return this.#caughtUp().then((client) => client.query(sql, params));
    }
    return this.#canSpare(sql) ? Promise.resolve(NOTHING) : this.#send(sql);
  }

  release(): void {
    this.#lease?.release();

    // A query that was aborted may still be waiting for one.
    this.#leasing?.then(
      ({ release }) => {
        release();
      },
      () => undefined,
    );
  }

  /** Holds the inserts that `work` makes and that return nothing. */
  async holdingInserts(work: () => Promise<void>): Promise<void> {
    this.#holdsInserts = true;
    try {
      await work();
    } finally {
      this.#holdsInserts = false;
    }
  }

  /** If the transaction is nothing but held inserts, offers them to `elsewhere`, which answers whether it has committed them. */
  async handOver(elsewhere: (inserts: string) => Promise<boolean>): Promise<boolean> {
    if (!this.#leasing && !this.#isDoneElsewhere) {
      this.#isDoneElsewhere = await elsewhere(this.#inserts);
    }
    return this.#isDoneElsewhere;
  }

  /** Whether `sql` need not be sent now. It is then held, if it is needed at all. */
  #canSpare(sql: string): boolean {
    if (sql === 'rollback') {
      // One of them might fail, and so keep the rollback from running.
      this.#inserts = '';
      return !this.#lease;
    }
    if (this.#isDoneElsewhere) {
      return sql === 'commit';
    }

    if (sql === 'begin') {
      const beginning = beginnings.getStore() ?? {};
      beginning.client ??= this;
      this.#opening = 'begin;';
      return true;
    }
    if (this.#opening === 'begin;' && sql.startsWith(`select set_config('partywall.`)) {
      this.#opening += `${sql};`;
      return true;
    }

    const isHeld =
      this.#holdsInserts &&
      this.#inserts.length + sql.length < MAX_HELD_CHARACTERS &&
      sql.startsWith('insert into ') &&
      !sql.includes(' returning ');
    this.#inserts += isHeld ? `${sql};` : '';
    return isHeld;
  }

  async #leased(): Promise<Lease> {
    if (this.#isDoneElsewhere) {
      throw new Error('This transaction has been committed.');
    }
    return (this.#lease ??= await (this.#leasing ??= this.leaseOne()));
  }

  async #caughtUp(): Promise<pg.PoolClient> {
    if (this.#opening || this.#inserts) {
      await this.#send('');
    }
    return (await this.#leased()).client;
  }

  /** Of several statements, the last one's result counts. */
  async #send(sql: string): Promise<pg.QueryResult> {
    const text = this.#opening + this.#inserts + sql;
    this.#opening = this.#inserts = '';

    const results = await send(await this.#leased(), text, this.silenceMs);
    return results.reduce((_, last) => last);
  }
}
