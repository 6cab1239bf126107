import type { EntityManager } from '@mikro-orm/postgresql';
import pg from 'pg';
import type { ControlPlane } from '../database/control-plane.js';
import { operationMapping, type Operation } from './operation.mapping.js';
import type { OperationKind, ResultOf } from './result.schemas.js';

const REPORT_EVERY_MS = 500;

/** Has a server drop a connection, and its locks, within half a minute of the other machine vanishing. */
export const NOTICE_SILENCE = ['idle = 10', 'interval = 5', 'count = 3'].map(
  (setting) => `tcp_keepalives_${setting}`,
);

/** A step that an operator sees, and the part of the progress bar that it fills. */
export type Phase = readonly [name: string, from: number, to?: number];

/** A long piece of an operator's work, which survives the process that began it. */
export interface Procedure<Kind extends OperationKind = OperationKind, Params = object> {
  /** Starts from whatever an interrupted attempt left. Answers what the operator is told. */
  perform(run: Run, params: Params): Promise<ResultOf<Kind>>;
  /** Leaves things as if it had never begun. Answers false if it is too late, and it has to be finished. */
  rollBack(run: Run, params: Params): Promise<boolean>;
}

/** One attempt at an operation. */
export class Run {
  readonly id: string;
  readonly tenantId: string;
  readonly #clients = new Set<pg.Client>();
  readonly #timers = new Set<NodeJS.Timeout>();
  #phase: Phase = ['', 0];
  #reportedAt = 0;
  #isStopped = false;

  constructor(
    private readonly control: ControlPlane,
    private readonly operation: Pick<Operation, 'id' | 'tenantId' | 'attempts' | 'isAbandoned'>,
  ) {
    this.id = operation.id;
    this.tenantId = operation.tenantId ?? '';
  }

  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** Rejects if another process has taken over. With `em`, so does the transaction that it belongs to. */
  async enter(phase: Phase, em?: EntityManager): Promise<void> {
    this.#phase = phase;
    await this.update({ phase: phase[0], progress: phase[1] }, em);
  }

  /** Says how much of the phase is done, from 0 to 1. */
  advance(fraction: number): void {
    const [, from, to = from] = this.#phase;

    if (performance.now() - this.#reportedAt > REPORT_EVERY_MS) {
      this.#reportedAt = performance.now();
      const progress = Math.floor(from + (to - from) * Math.min(fraction || 0, 1));
      const sql = 'update control.operations set progress = greatest(progress, ?) where id = ?';
      this.control
        .fork()
        .execute(sql, [progress, this.id])
        .catch(() => undefined);
    }
  }

  async update(changes: Partial<Operation>, em = this.control.fork()): Promise<void> {
    const { id, attempts } = this.operation;

    if (
      this.#isStopped ||
      (await em.nativeUpdate(operationMapping, { id, attempts }, changes)) === 0
    ) {
      this.#isStopped = true;
      throw new Error('Another process goes on with this operation.');
    }
  }

  /** For a step on a database that the operator may have given up. */
  async unlessAbandoned(step: Promise<void> | undefined): Promise<void> {
    await (this.operation.isAbandoned ? step?.catch(() => undefined) : step);
  }

  /** Fails whatever is then still waiting for a server. */
  disconnectAfter(ms: number): NodeJS.Timeout {
    const timer = setTimeout(() => void this.disconnect(), ms).unref();
    this.#timers.add(timer);
    return timer;
  }

  /** A connection of its own, outside the pools, which is closed when the attempt ends. */
  async connect(connectionString: string): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString,
      connectionTimeoutMillis: 5000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    client.on('error', () => undefined);

    await client.connect();
    this.#clients.add(client);
    return client;
  }

  async close(client: pg.ClientBase): Promise<void> {
    await [...this.#clients].find((own) => own === client)?.end();
  }

  /** Rolls back whatever is open on them, and gives up their locks. */
  async disconnect(): Promise<void> {
    const clients = [...this.#clients];
    this.#clients.clear();
    this.#timers.forEach(clearTimeout);
    await Promise.allSettled(clients.map((client) => client.end()));
  }

  /** For a process that is shutting down. */
  stop(): Promise<void> {
    this.#isStopped = true;
    return this.disconnect();
  }
}
