import { Module, type DynamicModule } from '@nestjs/common';
import { TenantSecrets } from '@partywall/auth';
import { TenantPlane } from '@partywall/tenancy';
import { SETTINGS, silenceMsOf, type Settings } from '../settings/settings.js';
import { DeadJobsController } from './dead-jobs.controller.js';
import { DeadJobs } from './dead-jobs.js';
import { JobRunner } from './job-runner.js';
import { Jobs } from './jobs.js';
import { Lookout } from './lookout.js';
import { Queue } from './queue.js';
import { Scheduler } from './scheduler.js';
import { Worker } from './worker.js';

@Module({})
export class JobsModule {
  /** Every process can queue jobs; one that `works` also runs them. */
  static with({ works }: { works: boolean }): DynamicModule {
    return {
      module: JobsModule,
      global: true,
      controllers: [DeadJobsController],
      providers: [
        {
          provide: Queue,
          useFactory: ({ pools }: TenantPlane, settings: Settings) =>
            Queue.open(pools, { works, silenceMs: silenceMsOf(settings) }),
          // After the start-up checks, so that a refusal leaves no timers running.
          inject: [TenantPlane, SETTINGS, TenantSecrets],
        },
        Jobs,
        DeadJobs,
        ...(works ? [JobRunner, Lookout, Worker, Scheduler] : []),
      ],
      exports: [Jobs],
    };
  }
}
