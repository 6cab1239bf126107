import type { EntityName } from '@mikro-orm/core';
import type { EntityManager, MikroORM } from '@mikro-orm/postgresql';
import type { OnApplicationShutdown } from '@nestjs/common';
import { currentScope, currentTenant, currentTenantOrNone } from '../context/scope.js';
import { describeBreaches, findBreaches } from '../database/breaches.js';
import { IsolationError } from '../isolation-error.js';
import { DEFAULT_DATABASE, type DatabasePools } from '../pools/database-pools.js';
import { briefly } from '../pools/lease.js';
import { Shortcuts } from './shortcuts.js';
import { TenantEntityManager } from './tenant-entity-manager.js';
import { createTenantOrm, poolsOfOrm, type TenantDatabaseOptions } from './tenant-orm.js';

/** All that tenants own, reached through an EntityManager that follows the tenant in context. */
export class TenantPlane implements OnApplicationShutdown {
  /** Stands for the EntityManager of the current transaction, or else of the current request or job. */
  readonly em: EntityManager;
  readonly pools: DatabasePools;
  readonly shortcuts: Shortcuts;

  readonly #root: TenantEntityManager;

  constructor(
    private readonly orm: MikroORM,
    private readonly settings: TenantDatabaseOptions['settings'] = {},
  ) {
    const pools = poolsOfOrm.get(orm);
    if (!pools || !(orm.em instanceof TenantEntityManager)) {
      throw new TypeError('A TenantPlane needs an ORM from createTenantOrm().');
    }
    this.pools = pools;
    this.#root = orm.em;
    this.em = standIn(orm.em, () => TenantEntityManager.inTransaction() ?? this.#forkOfScope());
    this.shortcuts = new Shortcuts(this.em, pools, settings);
  }

  /** Connects, and rejects with every breach and its fix unless the database keeps tenants apart. */
  static async open(options: TenantDatabaseOptions): Promise<TenantPlane> {
    const orm = await createTenantOrm(options);

    try {
      const breaches = await findBreaches(orm, options.schema);
      if (breaches.length > 0) {
        throw new IsolationError('unsafe_database', describeBreaches(breaches));
      }
    } catch (error) {
      await orm.close(true);
      throw error;
    }
    return new TenantPlane(orm, options.settings);
  }

  /** Rejects if the database does not answer. */
  async ping(database = DEFAULT_DATABASE): Promise<void> {
    await briefly(await this.pools.lease(database), (client) => client.query('select 1'), 5000);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.orm.close();
  }

  #forkOfScope(): TenantEntityManager {
    const { id } = currentTenant();
    const scope = currentScope() ?? {};
    const forks = (scope.forks ??= new Map<object, unknown>());

    const known = forks.get(this);
    if (known instanceof TenantEntityManager) {
      return known;
    }

    const fork = this.#root.forkFor(id, this.settings);
    forks.set(this, fork);
    return fork;
  }
}

/** An object with the members of `shape`, each of which is looked up on `current()` when used. */
function standIn(shape: EntityManager, current: () => EntityManager): EntityManager {
  // `@InjectRepository()` asks at start-up. One that is built on the stand-in follows the tenant as that does.
  const getRepository = (entity: EntityName) => {
    const Repository = shape.config.getRepositoryClass(shape.getMetadata(entity).repository);
    return Reflect.construct(Repository as new () => object, [proxy, entity]) as object;
  };

  const proxy = new Proxy(shape, {
    get(_, name) {
      const member: unknown = Reflect.get(shape, name);
      if (typeof member !== 'function' || name === 'constructor') {
        return member;
      }
      if (name === 'getRepository' && !currentTenantOrNone()) {
        return getRepository;
      }
      return (...args: unknown[]): unknown => Reflect.apply(member, current(), args);
    },
  });
  return proxy;
}
