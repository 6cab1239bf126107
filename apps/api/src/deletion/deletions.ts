import { LockMode } from '@mikro-orm/core';
import { Inject, Injectable } from '@nestjs/common';
import { RuleBroken, Tenant } from '@partywall/domain';
import { DEFAULT_DATABASE, TenantDirectory } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';
import { operationMapping } from '../operations/operation.mapping.js';
import type { OperationView } from '../operations/operation.schemas.js';
import { Operations } from '../operations/operations.js';
import { DatabaseBook } from '../placement/database-book.js';
import { SETTINGS, type Settings } from '../settings/settings.js';
import { TenantQueries } from '../tenants/tenant-queries.js';
import { TenantRecords } from '../tenants/tenant-records.js';
import { Purge } from './purge.js';

const DAY_MS = 24 * 3_600_000;

export interface PlannedDeletion {
  readonly deleteAt: string;
  readonly operationId: string | null;
}

@Injectable()
export class Deletions {
  readonly #start;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly control: ControlPlane,
    private readonly directory: TenantDirectory,
    private readonly tenants: TenantQueries,
    private readonly records: TenantRecords,
    private readonly book: DatabaseBook,
    operations: Operations,
    purge: Purge,
  ) {
    this.#start = operations.define('delete', purge);
    operations.chores.push(() => this.#startDue());
  }

  /** With no days of grace it begins at once, or as soon as the tenant's running operation has ended. */
  async plan(
    slug: string,
    graceDays = this.settings.DELETION_GRACE_DAYS,
  ): Promise<PlannedDeletion> {
    const { id } = await this.tenants.one(slug);
    await this.book.ownerCredentialsOf(DEFAULT_DATABASE);
    const deleteAt = new Date(Date.now() + graceDays * DAY_MS);

    await this.#change(slug, (tenant) => {
      tenant.planDeletion(deleteAt);
    });
    const operationId = graceDays === 0 ? await this.#beginNow(id) : null;
    return { deleteAt: deleteAt.toISOString(), operationId };
  }

  cancel(slug: string): Promise<void> {
    return this.#change(slug, (tenant) => {
      tenant.cancelDeletion();
    });
  }

  #change(slug: string, behaviour: (tenant: Tenant) => void): Promise<void> {
    return this.records.inside(slug, () => this.records.change(behaviour));
  }

  /** Answers the operation's id. A worker may have found it due first, and even have finished. */
  async #beginNow(tenantId: string): Promise<string | null> {
    const tenant = await this.control.fork().findOne(Tenant, tenantId);
    const operation =
      (tenant && (await this.#begin(tenant))) ??
      (await this.control.fork().findOne(operationMapping, { tenantId, kind: 'delete' }));
    return operation?.id ?? null;
  }

  async #startDue(): Promise<void> {
    for (const tenant of await this.control
      .fork()
      .find(Tenant, { status: 'suspended', deleteAt: { $lte: new Date() } })) {
      await this.#begin(tenant);
    }
  }

  /** Undefined if it has been cancelled or moved meanwhile, or another operation is running. */
  async #begin({ id, slug, database }: Tenant): Promise<OperationView | undefined> {
    try {
      const operation = await this.#start({
        tenant: { id, slug },
        params: { slug, database },
        async confirm(em) {
          const where = {
            id,
            database,
            status: 'suspended',
            deleteAt: { $lte: new Date() },
          } as const;
          if (!(await em.findOne(Tenant, where, { lockMode: LockMode.PESSIMISTIC_WRITE }))) {
            throw new RuleBroken('conflict', 'It is no longer due.');
          }
          await em.nativeUpdate(Tenant, id, { status: 'deleting' });
        },
      });
      await this.directory.invalidate();
      return operation;
    } catch (error) {
      if (error instanceof RuleBroken) {
        return undefined;
      }
      throw error;
    }
  }
}
