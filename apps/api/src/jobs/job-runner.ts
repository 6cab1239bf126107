import { Injectable, Logger } from '@nestjs/common';
import { runInTenant, TenantDirectory, type Tenant } from '@partywall/tenancy';
import type { JobWithMetadata, PgBoss } from 'pg-boss';
import { runBecause, type Cause } from '../events/cause.js';
import { organisation, type Organisation } from '../organisation.js';
import { reasonOf } from '../reason-of.js';
import { Metrics } from '../telemetry/metrics.js';
import { Traces } from '../telemetry/traces.js';
import type { Envelope, Run } from './job.js';
import { Jobs } from './jobs.js';
import { HEARTBEAT_SECONDS, Queue, TIME_LIMIT_SECONDS, WORK } from './queue.js';

export type Claimed = JobWithMetadata<Envelope>;

const MAX_REASON_LENGTH = 500;

/** Takes one claimed job to its end: done, failed, or back in the queue. */
@Injectable()
export class JobRunner {
  readonly #logger = new Logger(JobRunner.name);

  constructor(
    private readonly queue: Queue,
    private readonly jobs: Jobs,
    private readonly directory: TenantDirectory,
    private readonly metrics: Metrics,
    private readonly traces: Traces,
  ) {}

  /** The tenant as it is now, if its jobs in this database may run. During a move there are copies in two. */
  async activeTenant(id: string, database: string): Promise<Tenant | undefined> {
    const tenant: (Partial<Organisation> & Tenant) | undefined = await this.directory
      .findById(id)
      .catch(() => undefined);
    return tenant?.database === database && !tenant.suspended && !tenant.holdsJobs
      ? tenant
      : undefined;
  }

  run(job: Claimed, tenant: Tenant, stepAside: Run['stepAside']): Promise<void> {
    const { id, requestId } = job.data;
    const cause: Cause = { requestId, actor: () => ({ type: 'job', id }) };

    return runBecause(cause, () => runInTenant(tenant, () => this.#attempt(job, stepAside)));
  }

  /** Returns a job untried. pg-boss counts a retry when it fetches a job that has been started. */
  async putBack({ id }: Claimed, database: string): Promise<void> {
    await this.queue.select(
      database,
      `update jobs.job set state = 'created', started_on = null where name = $1 and id = $2 and state = 'active'`,
      [WORK, id],
    );
  }

  async #attempt(job: Claimed, stepAside: Run['stepAside']): Promise<void> {
    const began = performance.now();
    const fields = () => ({
      job: job.data.name,
      jobId: job.data.id,
      attempt: job.retryCount + 1,
      durationMs: Math.round(performance.now() - began),
    });

    try {
      await this.traces.aroundJob(job.data.name, job.data.traceparent, () =>
        this.#whileAlive(job, this.jobs.perform(job.data, stepAside)),
      );
      this.metrics.noteJob(job.data.name, 'done');
    } catch (error) {
      const reason = forOperators(reasonOf(error));
      this.metrics.noteJob(job.data.name, job.retryCount < job.retryLimit ? 'retry' : 'dead');
      if (job.retryCount < job.retryLimit) {
        this.#logger.warn('Job failed, and will be retried', { ...fields(), reason });
      } else {
        this.#logger.error('Job failed for the last time', { ...fields(), reason });
      }
      await this.#atHome((boss) => boss.fail(WORK, job, { reason }));
      return;
    }

    await this.#atHome((boss) => boss.deleteJob(WORK, job));
    this.#logger.log('Job done', fields());
  }

  #atHome<T>(work: (boss: PgBoss) => Promise<T>): Promise<T> {
    return this.queue.in(organisation().database, work);
  }

  /** Tells the queue that the job has not been lost, until it ends or overstays. */
  async #whileAlive(job: Claimed, work: Promise<void>): Promise<void> {
    const overdue = Promise.withResolvers<never>();
    const limit = setTimeout(() => {
      overdue.reject(new Error(`It ran for more than ${TIME_LIMIT_SECONDS} seconds.`));
    }, TIME_LIMIT_SECONDS * 1000).unref();

    // A missed beat needs no handling: after three, the job is simply run again.
    const beat = () => void this.#atHome((boss) => boss.touch(WORK, job)).catch(() => undefined);
    const heart = setInterval(beat, (HEARTBEAT_SECONDS * 1000) / 3).unref();

    try {
      await Promise.race([work, overdue.promise]);
    } finally {
      clearTimeout(limit);
      clearInterval(heart);
    }
  }
}

/** Operators read this, so the addresses and links that mail servers like to quote are taken out. */
function forOperators(reason: string): string {
  return reason
    .slice(0, MAX_REASON_LENGTH)
    .replace(/\S*(:\/\/|[\w-]{40})\S*/g, '[link]')
    .replace(/[^\s<>"]+@[^\s<>"]*/g, '[address]')
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}
