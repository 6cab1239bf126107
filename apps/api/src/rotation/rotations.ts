import { Injectable } from '@nestjs/common';
import { MasterKeyProvider, TenantSecrets } from '@partywall/auth';
import { eventAbout, Tenant } from '@partywall/domain';
import { TenantDirectory } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';
import { MASTER_KEYS_IN_USE } from '../keys/master-key-check.js';
import { StoredSecrets } from '../keys/stored-secrets.js';
import { tenantKeyMapping } from '../keys/tenant-key.mapping.js';
import type { OperationView } from '../operations/operation.schemas.js';
import { Operations } from '../operations/operations.js';
import type { MasterKeyStatus, ResultOf } from '../operations/result.schemas.js';
import type { Run } from '../operations/run.js';
import { TenantSteps } from '../operations/tenant-steps.js';
import { DatabaseBook } from '../placement/database-book.js';
import { TenantQueries } from '../tenants/tenant-queries.js';
import { TenantRecords } from '../tenants/tenant-records.js';

const BATCH = 200;

/** Replaces keys while they are in use. Whatever is half done can be read, so there is never anything to roll back. */
@Injectable()
export class Rotations {
  readonly #startForTenant;
  readonly #startForMaster;

  constructor(
    private readonly control: ControlPlane,
    private readonly directory: TenantDirectory,
    private readonly tenants: TenantQueries,
    private readonly records: TenantRecords,
    private readonly steps: TenantSteps,
    private readonly master: MasterKeyProvider,
    private readonly secrets: TenantSecrets,
    private readonly stored: StoredSecrets,
    private readonly book: DatabaseBook,
    operations: Operations,
  ) {
    const rollBack = () => Promise.resolve(true);

    this.#startForTenant = operations.define<'rotate_key', { generation: number }>('rotate_key', {
      perform: (run, { generation }) => this.#renewTenantKey(run, generation),
      rollBack,
    });
    this.#startForMaster = operations.define<'rotate_master_key', { fingerprint: string }>(
      'rotate_master_key',
      {
        perform: (run, { fingerprint }) => this.#rewrapAll(run, fingerprint),
        rollBack,
      },
    );
  }

  async rotateTenantKey(slug: string): Promise<OperationView> {
    const tenant = await this.tenants.one(slug);
    const { keyGeneration } = await this.control.fork().findOneOrFail(Tenant, tenant.id);
    return this.#startForTenant({ tenant, params: { generation: keyGeneration + 1 } });
  }

  rotateMasterKey(): Promise<OperationView> {
    return this.#startForMaster({ params: { fingerprint: this.master.fingerprint } });
  }

  async masterKeyStatus(): Promise<MasterKeyStatus> {
    const { fingerprint } = this.master;
    const inUse = await this.control
      .fork()
      .execute<{ fingerprint: string; count: number }[]>(MASTER_KEYS_IN_USE);
    const underIt = inUse.find((key) => key.fingerprint === fingerprint)?.count ?? 0;

    return {
      fingerprint,
      underIt,
      underOthers: inUse.reduce((sum, { count }) => sum + count, 0) - underIt,
    };
  }

  /** Earlier generations stay: they verify the log, and open backups and waiting jobs. */
  async #renewTenantKey(run: Run, generation: number): Promise<ResultOf<'rotate_key'>> {
    const { tenantId } = run;
    const key = await this.secrets.newKeyFor(tenantId, generation);

    await run.enter(['adding a key', 10]);
    await this.steps.inside(run, () =>
      this.records.change(async (tenant, em) => {
        await em.upsert(tenantKeyMapping, { tenantId, ...key }, { onConflictAction: 'ignore' });
        tenant.useKey(generation);
      }),
    );
    await this.directory.invalidate();

    await run.enter(['encrypting secrets anew', 30]);
    return {
      generation,
      secrets: await this.steps.inside(run, () => this.stored.renew(generation)),
    };
  }

  async #rewrapAll(run: Run, fingerprint: string): Promise<MasterKeyStatus> {
    if (fingerprint !== this.master.fingerprint) {
      throw new Error('The nodes do not all have the same MASTER_KEY yet.');
    }

    await run.enter(['wrapping keys anew', 1, 95]);
    const { underOthers } = await this.masterKeyStatus();
    for (let done = 0, count = BATCH; count === BATCH; done += count) {
      run.advance(done / underOthers);
      count = await this.#rewrapSome();
    }
    await this.control.transaction((em) => this.book.rewrap(em));

    await this.steps.logForOperators(
      run,
      eventAbout(run.id, 'master_key.rotated', { fingerprint }),
    );
    return this.masterKeyStatus();
  }

  /** The runtime role may not update a key, so that none is replaced by mistake. */
  #rewrapSome(): Promise<number> {
    return this.control.transaction(async (em) => {
      const taken = await em.execute<{ tenantId: string; generation: number; wrapped: string }[]>(
        `delete from control.tenant_keys where (tenant_id, generation) in (
           select tenant_id, generation from control.tenant_keys where not starts_with(wrapped, ?) limit ?
         ) returning tenant_id as "tenantId", generation, wrapped`,
        [`${this.master.fingerprint}.`, BATCH],
      );

      for (const { tenantId, generation, wrapped } of taken) {
        const key = await this.master.unwrap(wrapped, tenantId);
        em.create(tenantKeyMapping, {
          tenantId,
          generation,
          wrapped: await this.master.wrap(key, tenantId),
        });
      }
      return taken.length;
    });
  }
}
