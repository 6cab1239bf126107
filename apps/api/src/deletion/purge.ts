import { Injectable } from '@nestjs/common';
import { TenantSecrets } from '@partywall/auth';
import { eventAbout } from '@partywall/domain';
import {
  DEFAULT_DATABASE,
  runInTenant,
  TenantDirectory,
  TenantSharedStore,
} from '@partywall/tenancy';
import type pg from 'pg';
import { BackupFolder } from '../backups/backup-folder.js';
import type { ResultOf } from '../operations/result.schemas.js';
import type { Procedure, Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { DatabaseBook } from '../placement/database-book.js';
import type { TenantCopy } from '../tenant-data/tenant-copy.js';
import { sumOf } from '../tenant-data/tenant-rows.js';

/** The operators' log and the operations stay, as the record that it was done. */
const CONTROL_TABLES = `
  select format('%s where %I = $1', attrelid::regclass, attname) as rows
  from pg_attribute join pg_class c on c.oid = attrelid
  where relnamespace = 'control'::regnamespace and relkind = 'r' and relname not in ('operator_events', 'operations')
    and attname = case relname when 'tenants' then 'id' else 'tenant_id' end`;

export interface PurgeParams {
  readonly slug: string;
  readonly database: string;
}

/** Takes a tenant apart. It cannot be undone, so it is tried until it is done. */
@Injectable()
export class Purge implements Procedure<'delete', PurgeParams> {
  constructor(
    private readonly directory: TenantDirectory,
    private readonly steps: TenantSteps,
    private readonly book: DatabaseBook,
    private readonly folder: BackupFolder,
    private readonly store: TenantSharedStore,
    private readonly secrets: TenantSecrets,
  ) {}

  async perform(run: Run, { slug, database }: PurgeParams): Promise<ResultOf<'delete'>> {
    const { tenantId } = run;
    const clearStore = () =>
      runInTenant({ id: tenantId, slug, name: slug }, () => this.store.deleteUnder(''));
    await this.directory.invalidate();

    await run.enter(['deleting rows and jobs', 5]);
    const home = await this.steps.copyIn(run, database);
    await home.purge();

    await run.enter(['deleting sessions, backups and keys', 70]);
    await clearStore();
    await this.folder.remove(tenantId);
    const control = await run.connect(
      (await this.book.ownerCredentialsOf(DEFAULT_DATABASE)).ownerUrl,
    );
    await countInControl(control, tenantId, 'delete');
    this.secrets.forget(tenantId);

    await run.enter(['scanning for what is left', 85]);
    const { unreachable, ...inDatabases } = await this.#scan(run, database, home);
    const left = {
      ...inDatabases,
      redisKeys: await clearStore(),
      backups: (await this.folder.filesIn(tenantId)).length,
      controlRows: await countInControl(control, tenantId, 'select'),
    };
    if (sumOf(left) > 0) {
      throw new Error(`Something is left: ${JSON.stringify(left)}`);
    }

    await this.steps.logForOperators(run, eventAbout(tenantId, 'tenant.deleted', { slug }));
    return { left, unreachable };
  }

  rollBack(): Promise<boolean> {
    return Promise.resolve(false);
  }

  /** In every database, as the tenant may once have been in any. What is found is removed for the next scan. */
  async #scan(run: Run, homeName: string, home: TenantCopy) {
    const found = { rows: 0, jobs: 0, unreachable: [] as string[] };

    for (const { name } of await this.book.all()) {
      const copy =
        name === homeName ? home : await this.steps.copyIn(run, name).catch(() => undefined);
      if (!copy) {
        found.unreachable.push(name);
        continue;
      }

      await copy.beginSnapshot();
      const [rows, jobs] = [sumOf(await copy.counts(await copy.tables())), await copy.jobCount()];
      await copy.commit();
      found.rows += rows;
      found.jobs += jobs;
      await (rows + jobs > 0 ? copy.purge() : undefined);
      await run.close(copy.client);
    }
    return found;
  }
}

async function countInControl(
  client: pg.Client,
  tenantId: string,
  verb: 'select' | 'delete',
): Promise<number> {
  let count = 0;

  for (const { rows } of (await client.query<{ rows: string }>(CONTROL_TABLES)).rows) {
    count += (await client.query(`${verb} from ${rows}`, [tenantId])).rowCount ?? 0;
  }
  return count;
}
