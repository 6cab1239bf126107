import { AsyncLocalStorage } from 'node:async_hooks';
import { Logger, type OnApplicationShutdown } from '@nestjs/common';
import { briefly, DEFAULT_DATABASE, type DatabasePools } from '@partywall/tenancy';
import pg from 'pg';
import { PgBoss } from 'pg-boss';

export const QUEUE_SCHEMA = 'jobs';

/** Tenants' jobs, each in the group of its tenant. */
export const WORK = 'work';

/** One entry each time that a recurring job is due, which a worker turns into one job per tenant. */
export const TICKS = 'ticks';

/** A running job whose worker has been silent for this long is given to another. */
export const HEARTBEAT_SECONDS = 15;
export const TIME_LIMIT_SECONDS = 15 * 60;

const TEN_YEARS = 10 * 365 * 24 * 3600;

const databaseInUse = new AsyncLocalStorage<string>();

/** pg-boss, as the runtime role. Each database has a queue, for the jobs of its tenants. */
export class Queue extends PgBoss implements OnApplicationShutdown {
  /** Only a process that works on jobs also looks after lost ones and the schedule. */
  static async open(
    pools: DatabasePools,
    { works, silenceMs }: { works: boolean; silenceMs: number },
  ): Promise<Queue> {
    const queue = new Queue({
      db: { executeSql: (text, values) => execute(pools, silenceMs, text, values) },
      schema: QUEUE_SCHEMA,
      // Its spans would know no tenant, and would quote errors.
      openTelemetry: { enabled: false },
      migrate: false,
      reindex: false,
      supervise: works,
      schedule: works,
      superviseIntervalSeconds: 5,
      monitorIntervalSeconds: 5,
      cronMonitorIntervalSeconds: 5,
    });

    const logger = new Logger(Queue.name);
    queue.on('error', (error) => {
      logger.error(`The job queue failed: ${error.message}`);
    });
    return queue.start();
  }

  /** Outside this, calls go to the default database. */
  in<T>(database: string, work: (boss: PgBoss) => Promise<T>): Promise<T> {
    return databaseInUse.run(database, () => work(this));
  }

  async select<Row>(database: string, sql: string, params?: unknown[]): Promise<Row[]> {
    const { rows } = await this.in(database, (boss) => boss.getDb().executeSql(sql, params));
    // pg-boss leaves rows untyped.
    return rows as Row[];
  }

  async onApplicationShutdown(): Promise<void> {
    await this.stop({ graceful: false });
  }
}

/** Creates or upgrades the queue's tables, as the owner. */
export async function installQueue(ownerUrl: string): Promise<void> {
  const boss = await new PgBoss({
    connectionString: ownerUrl,
    connectionTimeoutMillis: 5000,
    schema: QUEUE_SCHEMA,
    supervise: false,
    schedule: false,
  }).start();

  try {
    await boss.createQueue(TICKS, { retryLimit: 5, retryDelay: 10, deleteAfterSeconds: 3600 });
    // By default pg-boss drops jobs that wait or lie dead for long. Ours go only when they are done.
    await boss.createQueue(WORK, {
      heartbeatSeconds: HEARTBEAT_SECONDS,
      expireInSeconds: TIME_LIMIT_SECONDS,
      retentionSeconds: TEN_YEARS,
      deleteAfterSeconds: 0,
    });
  } finally {
    await boss.stop({ graceful: false });
  }
}

async function execute(
  pools: DatabasePools,
  silenceMs: number,
  text: string,
  values?: unknown[],
): Promise<pg.QueryResult> {
  const lease = await pools.lease(databaseInUse.getStore() ?? DEFAULT_DATABASE);

  const send = async (client: pg.PoolClient) => {
    try {
      // The pools read dates as the ORM wants them, and pg-boss wants pg's own way.
      return await client.query({ text, values, types: pg.types });
    } catch (error) {
      // pg-boss sends whole transactions as one text, so a failure may have left one open.
      lease.release(true);
      throw error;
    }
  };
  return briefly(lease, send, silenceMs);
}
