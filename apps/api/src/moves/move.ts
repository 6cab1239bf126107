import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { eventAbout, Tenant } from '@partywall/domain';
import { TenantDirectory } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';
import type { ResultOf } from '../operations/result.schemas.js';
import type { Procedure, Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { DatabaseBook } from '../placement/database-book.js';
import { TenantRows } from '../tenant-data/tenant-rows.js';
import type { MovePlan } from './move.schemas.js';
import { Replication } from './replication.js';
import { Transfer } from './transfer.js';

/** For reads that found the tenant just before the switch. */
const LINGER_MS = 1000;

export interface MoveParams {
  readonly from: string;
  readonly to: string;
  readonly mode: MovePlan['mode'];
}

/** One row of the control plane says where a tenant is. Before it changes a move can only be undone; after, only finished. */
@Injectable()
export class Move implements Procedure<'move', MoveParams> {
  constructor(
    private readonly control: ControlPlane,
    private readonly directory: TenantDirectory,
    private readonly book: DatabaseBook,
    private readonly steps: TenantSteps,
  ) {}

  async perform(run: Run, params: MoveParams): Promise<ResultOf<'move'>> {
    const { from, to } = params;
    const figures = (await this.#hasSwitched(run, params)) ? {} : await this.#switch(run, params);
    const replication = await this.#replication(run, params);
    await run.disconnect();

    await run.enter(['clearing the old copy', 90]);
    await eachOf(
      () => this.steps.releaseJobs(run),
      () => this.steps.logInBoth(run, eventAbout(run.tenantId, 'tenant.moved', { from, to })),
      () => replication?.unsubscribe(),
      () => run.unlessAbandoned(replication?.unpublish()),
    );

    // Only now that replication is over, or it would carry the deletions across.
    await setTimeout(LINGER_MS);
    await run.unlessAbandoned(this.steps.copyIn(run, from).then((source) => source.purge()));
    return { ...params, ...figures };
  }

  async rollBack(run: Run, params: MoveParams): Promise<boolean> {
    if (await this.#hasSwitched(run, params)) {
      return false;
    }

    await this.#clear(run, params);
    return true;
  }

  async #hasSwitched(run: Run, { to }: MoveParams): Promise<boolean> {
    return (await this.steps.tenantOf(run)).database === to;
  }

  /** The tenant gets its writes back first, as the target may be what is out of reach. */
  async #clear(run: Run, params: MoveParams): Promise<void> {
    const replication = await this.#replication(run, params);

    await eachOf(
      async () => (await this.steps.copyIn(run, params.from)).removeFence(),
      () => replication?.unpublish(),
      () => this.steps.releaseJobs(run),
    );
    await run.unlessAbandoned(replication?.unsubscribe());
    await run.unlessAbandoned(this.steps.copyIn(run, params.to).then((target) => target.purge()));
    await run.disconnect();
  }

  async #switch(run: Run, params: MoveParams): Promise<{ rows: number; pausedMs: number }> {
    await run.enter(['preparing', 1]);
    await this.#clear(run, params);

    // The target stays fenced off until the switch. Replication brings only the stamp of the source's fence.
    const [source, target] = [
      await this.steps.copyIn(run, params.from),
      await this.steps.copyIn(run, params.to),
    ];
    await source.openFence('');

    const tables = await source.tables();
    if (!isDeepStrictEqual(tables, await target.tables())) {
      throw new Error('The two databases have different tables. Run "partywall migrate".');
    }

    const { ownerUrl } = await this.book.ownerCredentialsOf(params.from);
    const reader = new TenantRows(await run.connect(ownerUrl), run.tenantId);
    const transfer = new Transfer(run, { source, reader, target, tables }, () =>
      this.steps.holdJobs(run, source),
    );
    const replication = await this.#replication(run, params);
    await (replication ? transfer.whileInUse(replication) : transfer.whilePaused());

    await run.enter(['switching', 85]);
    await target.takeJobsFrom(source);
    await target.begin();
    await target.advanceCounters();
    await target.removeFence();
    await target.commit();

    await this.control.transaction(async (em) => {
      await run.enter(['switched', 88], em);
      await em.nativeUpdate(Tenant, run.tenantId, { database: params.to });
    });
    transfer.end();
    await this.directory.invalidate();
    return { rows: transfer.rows, pausedMs: transfer.pausedMs };
  }

  async #replication(run: Run, { from, to, mode }: MoveParams): Promise<Replication | undefined> {
    return mode === 'live'
      ? new Replication(
          run,
          await this.book.ownerCredentialsOf(from),
          await this.book.ownerCredentialsOf(to),
        )
      : undefined;
  }
}

/** Tries them all, so that what one server is owed does not wait for another that is down. */
async function eachOf(...steps: (() => Promise<void> | undefined)[]): Promise<void> {
  const failures: unknown[] = [];

  for (const step of steps) {
    await step()?.catch((error: unknown) => failures.push(error));
  }
  if (failures.length > 0) {
    throw failures[0];
  }
}
