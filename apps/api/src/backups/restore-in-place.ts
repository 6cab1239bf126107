import { Injectable } from '@nestjs/common';
import { RoleClaims } from '@partywall/auth';
import { eventAbout } from '@partywall/domain';
import { DEFAULT_DATABASE } from '@partywall/tenancy';
import { Verification } from '../audit/verification.js';
import { EventLog } from '../events/event-log.js';
import type { ResultOf } from '../operations/result.schemas.js';
import type { Procedure, Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { DatabaseBook } from '../placement/database-book.js';
import type { TenantCopy } from '../tenant-data/tenant-copy.js';
import type { Archive } from './archive/archive.js';
import { Archives } from './archives.js';
import { endCredentials, ensureFits, forgetDeliveries, load } from './load.js';

/**
 * Who may do what stays as it is today, so that nothing revoked comes back and nobody is locked out.
 * So does what mirrors another system, and the logo, whose version is in the control plane.
 */
const TODAYS =
  /^(members|roles|identities|ended_sessions|invitations|api_keys|support_grants|connections|connection_drafts|directory_(users|groups|memberships|leavers|settings|requests)|webhooks|webhook_deliveries|logos)$/;
/** One of these that is empty has been lost, and comes from the backup. With the members, so does all access. */
const NEVER_EMPTY = ['members', 'roles', 'connections'];
const LOG = /^(events|log_heads)$/;

export interface InPlaceParams {
  readonly backupId: string;
  readonly takenAt: string;
  readonly replacedBackupId: string;
}

/** One transaction replaces the rows and stamps the fence. With that stamp it can only be finished; without, nothing has changed. */
@Injectable()
export class RestoreInPlace implements Procedure<'restore', InPlaceParams> {
  constructor(
    private readonly steps: TenantSteps,
    private readonly archives: Archives,
    private readonly book: DatabaseBook,
    private readonly verification: Verification,
    private readonly log: EventLog,
    private readonly claims: RoleClaims,
  ) {}

  async perform(run: Run, params: InPlaceParams): Promise<ResultOf<'restore'>> {
    const copy = await this.#copy(run);
    const { logReplaced } =
      (await outcomeIn(copy, run)) ??
      (await this.steps.inside(run, () => this.#replace(run, params, copy)));

    await run.enter(['recording', 95]);
    if (logReplaced) {
      await this.#retireCheckpoints(run);
    }
    const result = { ...params, logReplaced };
    await this.steps.logInBoth(run, eventAbout(run.tenantId, 'tenant.restored', result));
    await this.steps.inside(run, () => this.claims.invalidate());
    await this.steps.releaseJobs(run);
    return result;
  }

  async rollBack(run: Run): Promise<boolean> {
    const copy = await this.#copy(run);
    if (await outcomeIn(copy, run)) {
      return false;
    }

    await copy.removeFence();
    await this.steps.releaseJobs(run);
    return true;
  }

  async #copy(run: Run): Promise<TenantCopy> {
    return this.steps.copyIn(run, (await this.steps.tenantOf(run)).database);
  }

  async #replace(
    run: Run,
    { backupId, replacedBackupId }: InPlaceParams,
    copy: TenantCopy,
  ): Promise<Outcome> {
    await copy.removeFence();
    await run.enter(['checking the backup', 1, 15]);
    const { archive } = await this.archives.openOwn(backupId);
    await archive.verify((fraction) => {
      run.advance(fraction);
    });
    await ensureFits(copy, archive);
    const keepsLog = await this.#logContinues(archive);

    // Frozen first, so that this backup holds every write that was acknowledged.
    await this.steps.holdJobs(run, copy);
    await copy.raiseFence('frozen');
    await run.enter(['backing up what is replaced', 20, 40]);
    await this.archives.take(run, replacedBackupId, 'before_restore');

    await copy.begin();
    const counts = await copy.counts(NEVER_EMPTY.map((name) => ({ name, columns: [] })));
    const hasAccess = counts.members !== 0;
    const isTodays = (table: string) => hasAccess && TODAYS.test(table) && counts[table] !== 0;
    await load(run, copy, archive, (table) => isTodays(table) || (keepsLog && LOG.test(table)));

    await (keepsLog ? markUndone(copy, archive.manifest.logHead.sequence) : forgetDeliveries(copy));
    if (!hasAccess) {
      await endCredentials(copy);
    }

    const outcome = { operationId: run.id, logReplaced: !keepsLog };
    await copy.openFence(JSON.stringify(outcome));
    await run.enter(['committing', 90]);
    await copy.commit();
    return outcome;
  }

  /** The log is kept, with all that happened since, unless it is damaged or is no continuation of the backup's. */
  async #logContinues({ manifest: { logHead } }: Archive): Promise<boolean> {
    const [entry] = await this.log.at([logHead.sequence]);
    return entry?.hash === logHead.hash && (await this.verification.verify()).intact;
  }

  /** They vouch for a log that is now only in the backup of what was replaced. The runtime role may not remove one. */
  async #retireCheckpoints(run: Run): Promise<void> {
    const owner = await run.connect(
      (await this.book.ownerCredentialsOf(DEFAULT_DATABASE)).ownerUrl,
    );
    await owner.query('delete from control.checkpoints where tenant_id = $1', [run.tenantId]);
  }
}

interface Outcome {
  readonly operationId: string;
  readonly logReplaced: boolean;
}

async function outcomeIn(copy: TenantCopy, run: Run): Promise<Outcome | undefined> {
  const stamp = await copy.stamp();

  // Only #replace() writes a stamp with this id in it.
  return stamp?.includes(run.id) ? (JSON.parse(stamp) as Outcome) : undefined;
}

async function markUndone(copy: TenantCopy, after: number): Promise<void> {
  await copy.client.query(
    `insert into app.undone_events (after, through) select $1, sequence from app.log_heads where ${copy.mine} and sequence > $1`,
    [after],
  );
}
