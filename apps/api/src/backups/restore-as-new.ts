import { Injectable } from '@nestjs/common';
import { MasterKeyProvider, TenantSecrets } from '@partywall/auth';
import { eventAbout, Tenant } from '@partywall/domain';
import { TenantDirectory } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';
import { tenantKeyMapping } from '../keys/tenant-key.mapping.js';
import type { ResultOf } from '../operations/result.schemas.js';
import type { Procedure, Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { slugMapping } from '../tenants/tenant.mapping.js';
import type { Archive } from './archive/archive.js';
import { Archives } from './archives.js';
import { endCredentials, forgetDeliveries, load } from './load.js';

export const KEY_CONTEXT = 'key of a backup that is being restored';

export interface AsNewParams {
  readonly file: string;
  readonly wrappedKey: string;
}

/** Fills a tenant that holds its slug but cannot be found. It exists from the moment that it is made active. */
@Injectable()
export class RestoreAsNew implements Procedure<'restore_as_new', AsNewParams> {
  constructor(
    private readonly control: ControlPlane,
    private readonly directory: TenantDirectory,
    private readonly steps: TenantSteps,
    private readonly archives: Archives,
    private readonly master: MasterKeyProvider,
    private readonly secrets: TenantSecrets,
  ) {}

  async perform(run: Run, { file, wrappedKey }: AsNewParams): Promise<ResultOf<'restore_as_new'>> {
    const { slug, status, database } = await this.steps.tenantOf(run);

    if (status === 'restoring') {
      const key = (await this.master.unwrap(wrappedKey, KEY_CONTEXT)).toString();
      await this.#fill(run, database, (await this.archives.openForeign(file, key)).archive);
    }
    await this.directory.invalidate();
    return { slug, database };
  }

  async rollBack(run: Run): Promise<boolean> {
    const { tenantId } = run;
    const tenant = await this.control.fork().findOne(Tenant, tenantId);
    if (tenant?.status !== 'restoring') {
      return !tenant;
    }

    await (await this.steps.copyIn(run, tenant.database)).purge();
    await this.control.transaction(async (em) => {
      await em.nativeDelete(tenantKeyMapping, { tenantId });
      await em.nativeDelete(slugMapping, { tenantId });
      await em.nativeDelete(Tenant, tenantId);
    });
    return true;
  }

  async #fill(run: Run, database: string, archive: Archive): Promise<void> {
    const copy = await this.steps.copyIn(run, database);
    await run.enter(['checking the backup', 1, 40]);
    await archive.verify((fraction) => {
      run.advance(fraction);
    });
    await this.#adoptKeys(run.tenantId, archive);

    await copy.begin();
    await load(run, copy, archive);
    await endCredentials(copy);
    await forgetDeliveries(copy);
    // Sign-in has to come back to this tenant's address, and not to the original's.
    await copy.client.query(`update app.connections set registered_slug = null where ${copy.mine}`);
    await copy.commit();

    await run.enter(['recording', 95]);
    const { id: backupId, takenAt } = archive.header;
    await this.steps.logInBoth(
      run,
      eventAbout(run.tenantId, 'tenant.restored', {
        backupId,
        takenAt,
        replacedBackupId: null,
        logReplaced: true,
      }),
    );

    await this.control.transaction(async (em) => {
      await run.enter(['opening', 99], em);
      await em.nativeUpdate(Tenant, run.tenantId, { status: 'active' });
    });
  }

  /** The original's keys open its secrets and verify its log. All that is new goes under a key of the copy's own. */
  async #adoptKeys(tenantId: string, { manifest: { keys } }: Archive): Promise<void> {
    const keyGeneration = Math.max(...keys.map(({ generation }) => generation)) + 1;
    const adopted = await Promise.all([
      ...keys.map(async ({ generation, key }) => ({
        generation,
        wrapped: await this.master.wrap(Buffer.from(key, 'base64'), tenantId),
      })),
      this.secrets.newKeyFor(tenantId, keyGeneration),
    ]);

    await this.control.transaction(async (em) => {
      if ((await em.count(tenantKeyMapping, { tenantId })) === 0) {
        await em.insertMany(
          tenantKeyMapping,
          adopted.map((key) => ({ tenantId, ...key })),
        );
        await em.nativeUpdate(Tenant, tenantId, { keyGeneration });
      }
    });
  }
}
