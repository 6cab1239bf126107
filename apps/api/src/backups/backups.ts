import { Inject, Injectable } from '@nestjs/common';
import { eventAbout, RuleBroken } from '@partywall/domain';
import { ControlPlane } from '../database/control-plane.js';
import { allOf, iso } from '../database/sql.js';
import { notFound } from '../http/fields.js';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import type { OperationView } from '../operations/operation.schemas.js';
import { Operations } from '../operations/operations.js';
import type { ResultOf } from '../operations/result.schemas.js';
import type { Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { logForOperators } from '../operators/operator-log.js';
import { SETTINGS, type Settings } from '../settings/settings.js';
import { TenantQueries } from '../tenants/tenant-queries.js';
import { TenantRecords } from '../tenants/tenant-records.js';
import { Archives, textOf } from './archives.js';
import { BackupFolder, fileOf } from './backup-folder.js';
import { backupMapping, type BackupRecord } from './backup.mapping.js';
import type { BackupPolicy, BackupView } from './backup.schemas.js';

/** Scheduled backups are started a few at a time, so that an operator's own work never waits behind many. */
const MAX_RUNNING = 5;

/** One that has failed is tried again after an hour. */
const DUE = `
  select id, slug from control.tenants t
  where status in ('active', 'suspended') and created_at < now() - make_interval(hours => :hours)
    and not exists (select from control.backups where tenant_id = t.id and taken_at > now() - make_interval(hours => :hours))
    and not exists (select from control.operations where tenant_id = t.id
                    and (status = 'running' or (kind = 'backup' and finished_at > now() - interval '1 hour')))
  order by (select max(taken_at) from control.backups where tenant_id = t.id) nulls first
  limit greatest(0, ${MAX_RUNNING} - (select count(*) from control.operations where status = 'running' and kind = 'backup'))`;

/** A tenant's newest is kept however old it is, and so is any that a restore may be reading. */
const EXPIRED = `
  select id, tenant_id as "tenantId" from control.backups b
  where taken_at < now() - make_interval(days => ?)
    and exists (select from control.backups where tenant_id = b.tenant_id and taken_at > b.taken_at)
    and not exists (select from control.operations where status = 'running' and strpos(params::text, b.id::text) > 0)
  limit 1000`;

@Injectable()
export class Backups {
  readonly #start;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly control: ControlPlane,
    private readonly tenants: TenantQueries,
    private readonly records: TenantRecords,
    private readonly steps: TenantSteps,
    private readonly archives: Archives,
    private readonly folder: BackupFolder,
    operations: Operations,
  ) {
    this.#start = operations.define<'backup', Pick<BackupRecord, 'reason'>>('backup', {
      perform: (run, { reason }) => this.#take(run, reason),
      rollBack: (run) => this.archives.discard(run.tenantId, run.id).then(() => true),
    });
    operations.chores.push(() => this.#followSchedule());
  }

  /** The operation's id is also the backup's. */
  async start(slug: string): Promise<OperationView> {
    const tenant = await this.tenants.one(slug);
    this.folder.ensureSetUp();
    return this.#start({ tenant, params: { reason: 'asked' } });
  }

  async list(slug: string, { cursor, limit }: PageQuery): Promise<Page<BackupView>> {
    const { id: tenantId } = await this.tenants.one(slug);
    const where = allOf(['tenant_id = ?', tenantId], cursor && ['id < ?', cursor]);

    const rows = await this.control.fork().execute<Omit<BackupView, 'file'>[]>(
      `select id, reason, ${iso('taken_at')} as "takenAt", rows::float8, bytes::float8
       from control.backups where ${where.sql} order by id desc limit ?`,
      [...where.params, limit + 1],
    );
    return pageOf(
      rows.map((row) => ({ ...row, file: fileOf(tenantId, row.id) })),
      limit,
      ({ id }) => id,
    );
  }

  /** With a `tenantId`, another tenant's is not found. */
  one(id: string, tenantId?: string): Promise<BackupRecord> {
    const where = { id, ...(tenantId && { tenantId }) };
    return this.control
      .fork()
      .findOneOrFail(backupMapping, where, { failHandler: () => notFound('backup') });
  }

  async revealKey(slug: string, id: string): Promise<string> {
    const { tenantId } = await this.one(id, (await this.tenants.one(slug)).id);
    const { key } = await this.records.inside(slug, () => this.archives.openOwn(id));

    await this.control.transaction((em) => {
      logForOperators(em, [eventAbout(id, 'backup.key_shown', {})], tenantId);
    });
    return textOf(key);
  }

  async policy(): Promise<BackupPolicy> {
    const { BACKUP_EVERY_HOURS: everyHours, BACKUP_KEEP_DAYS: keepDays } = this.settings;
    return {
      isSetUp: this.folder.isSetUp,
      everyHours,
      keepDays,
      incoming: await this.folder.filesIn(),
    };
  }

  async #take(run: Run, reason: BackupRecord['reason']): Promise<ResultOf<'backup'>> {
    await run.enter(['backing up', 1, 99]);
    const { rows, bytes } = await this.steps.inside(run, () =>
      this.archives.take(run, run.id, reason),
    );

    if (reason === 'asked') {
      await this.steps.logForOperators(
        run,
        eventAbout(run.tenantId, 'tenant.backed_up', { backupId: run.id }),
      );
    }
    return { backupId: run.id, file: fileOf(run.tenantId, run.id), rows, bytes };
  }

  async #followSchedule(): Promise<void> {
    const { BACKUP_EVERY_HOURS: hours, BACKUP_KEEP_DAYS: days } = this.settings;
    if (!this.folder.isSetUp) {
      return;
    }

    const em = this.control.fork();
    for (const { id, tenantId } of await em.execute<{ id: string; tenantId: string }[]>(EXPIRED, [
      days,
    ])) {
      await this.archives.discard(tenantId, id);
    }
    await em.execute(
      `delete from control.operations where kind = 'backup' and finished_at < now() - make_interval(days => ?)`,
      [days],
    );

    for (const tenant of hours > 0
      ? await em.execute<{ id: string; slug: string }[]>(DUE, { hours })
      : []) {
      // Another node may have been quicker.
      await this.#start({ tenant, params: { reason: 'scheduled' } }).catch((error: unknown) => {
        if (!(error instanceof RuleBroken)) {
          throw error;
        }
      });
    }
  }
}
