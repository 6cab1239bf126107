import { UniqueConstraintViolationException } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { eventAbout, RuleBroken } from '@partywall/domain';
import { PlatformSharedStore } from '@partywall/tenancy';
import { v7 as uuidV7 } from 'uuid';
import { ControlPlane } from '../database/control-plane.js';
import { allOf, iso, type Condition } from '../database/sql.js';
import { currentCause } from '../events/cause.js';
import { notFound } from '../http/fields.js';
import { pageOf, type Page } from '../http/paging.js';
import { logForOperators } from '../operators/operator-log.js';
import { operationMapping, type Operation } from './operation.mapping.js';
import type { OperationQuery, OperationView } from './operation.schemas.js';
import type { Procedure } from './run.js';

export const OPERATIONS_CHANNEL = 'operations';

export interface Order<Params> {
  readonly tenant?: { readonly id: string; readonly slug: string };
  readonly params: Params;
  /** Runs in the transaction that records the operation, and may refuse it. */
  readonly prepare?: (em: EntityManager) => Promise<void>;
  /** The same, but once no other operation of the tenant can be running. */
  readonly confirm?: (em: EntityManager) => Promise<void>;
}

/** The operator's long actions. A tenant has one at a time. Any process that works on jobs may carry one out. */
@Injectable()
export class Operations {
  readonly procedures = new Map<Operation['kind'], Procedure>();
  /** Run every few seconds in each process that works, to start what is due. */
  readonly chores: (() => Promise<void>)[] = [];

  constructor(
    private readonly control: ControlPlane,
    private readonly store: PlatformSharedStore,
  ) {}

  /** Says how a kind is carried out, and answers the function that starts one. Params outlive a release, so may only widen. */
  define<Kind extends Operation['kind'], Params extends object>(
    kind: Kind,
    procedure: Procedure<NoInfer<Kind>, Params>,
  ): (order: Order<Params>) => Promise<OperationView> {
    this.procedures.set(kind, procedure);
    return (order) => this.#start(kind, order);
  }

  async one(id: string): Promise<OperationView> {
    const [operation] = await this.#select(1, ['o.id = ?', id]);
    if (!operation) {
      throw notFound('operation');
    }
    return operation;
  }

  async list({ tenant, status, cursor, limit }: OperationQuery): Promise<Page<OperationView>> {
    const rows = await this.#select(
      limit + 1,
      tenant && ['t.slug = ? or (t.id is null and o.tenant_slug = ?)', tenant, tenant],
      status && ['o.status = ?', status],
      cursor && ['o.id < ?', cursor],
    );
    return pageOf(rows, limit, ({ id }) => id);
  }

  /** For a move that is stuck on the database which its tenant is not in. What it left there stays. */
  async abandon(id: string): Promise<OperationView> {
    const { kind, status, error } = await this.one(id);
    if (kind !== 'move' || status !== 'running' || error === null) {
      throw new RuleBroken('not_stuck', 'Only a move that is stuck can be abandoned.');
    }

    await this.control.transaction(async (em) => {
      const operation = await em.findOneOrFail(operationMapping, id);
      operation.isAbandoned = true;
      logForOperators(em, [eventAbout(id, 'operation.abandoned', {})], operation.tenantId);
    });
    return this.one(id);
  }

  async #start(
    kind: Operation['kind'],
    { tenant, params, prepare, confirm }: Order<object>,
  ): Promise<OperationView> {
    const { requestId, actor } = currentCause();
    const id = uuidV7();

    await this.control.transaction(async (em) => {
      await prepare?.(em);
      await em.flush();
      await em
        .insert(operationMapping, {
          id,
          kind,
          tenantId: tenant?.id ?? null,
          tenantSlug: tenant?.slug ?? null,
          params,
          status: 'running',
          phase: 'waiting for a worker',
          progress: 0,
          attempts: 0,
          isAbandoned: false,
          result: null,
          actor: actor(),
          requestId,
          createdAt: new Date(),
        })
        .catch((error: unknown) => {
          throw error instanceof UniqueConstraintViolationException
            ? new RuleBroken(
                'operation_running',
                'Another operation on this tenant is still running.',
              )
            : error;
        });
      await confirm?.(em);
    });

    await this.store.notify(OPERATIONS_CHANNEL).catch(() => undefined);
    return this.one(id);
  }

  #select(limit: number, ...conditions: Condition[]): Promise<OperationView[]> {
    const where = allOf(...conditions);

    return this.control.fork().execute<OperationView[]>(
      `select o.id, kind, coalesce(t.slug, tenant_slug) as tenant, o.status, phase, progress, attempts, error, result,
              ${iso('o.created_at')} as "createdAt", ${iso('finished_at')} as "finishedAt"
       from control.operations o left join control.tenants t on t.id = o.tenant_id
       where ${where.sql} order by o.id desc limit ?`,
      [...where.params, limit],
    );
  }
}
