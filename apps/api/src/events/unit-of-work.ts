import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { Aggregate, type DomainEvent, type EventType } from '@partywall/domain';
import { TenantPlane } from '@partywall/tenancy';
import { currentCause, runAs, type Actor } from './cause.js';
import type { LogEntry } from './chain.js';
import { EventLog, type Appended } from './event-log.js';

type Follower = (entries: readonly LogEntry[]) => Promise<void>;
type Reaction = (event: DomainEvent) => Promise<void>;

interface Transaction {
  /** Events that have yet to be reacted to, beside those that aggregates still hold. */
  readonly pending: DomainEvent[];
  readonly settled: DomainEvent[];
  readonly preludes: (() => Promise<void>)[];
  readonly sequels: (() => Promise<void>)[];
  actor?: Actor;
  appended?: Appended;
}

/** Runs a use case as one transaction: its changes, its events and all reactions to them, or nothing. */
@Injectable()
export class UnitOfWork {
  readonly #reactions = new Map<EventType, Reaction[]>();
  readonly #observers: ((events: readonly DomainEvent[]) => void)[] = [];
  readonly #followers: { condition: string; follow: Follower }[] = [];
  readonly #open = new WeakMap<object, Transaction>();

  constructor(
    private readonly em: EntityManager,
    private readonly plane: TenantPlane,
    private readonly log: EventLog,
  ) {}

  /** A call inside another joins it. Either way, SQL sees the changes once it has returned. */
  async run<T>(work: () => T | Promise<T>): Promise<T> {
    const outer = this.#current();
    if (outer) {
      const result = await work();
      await this.em.flush();
      await this.#settle(outer);
      return result;
    }

    const transaction: Transaction = { pending: [], settled: [], preludes: [], sequels: [] };
    const result = await this.em.transactional(
      (em) => {
        const key = em.getUnitOfWork();
        this.#open.set(key, transaction);
        return this.#complete(transaction, work).finally(() => this.#open.delete(key));
      },
      { clear: true },
    );

    this.log.noteCommitted(transaction.appended);
    for (const observe of this.#observers) {
      observe(transaction.settled);
    }
    for (const sequel of transaction.sequels) {
      await sequel();
    }
    return result;
  }

  /** Adds events that no aggregate of the ORM's raised. */
  record(events: readonly DomainEvent[]): Promise<void> {
    return this.run(() => {
      events.forEach((event) => this.#current()?.pending.push(event));
    });
  }

  /** What this transaction has raised, up to the last inner `run` that returned. */
  eventsSoFar(): readonly DomainEvent[] {
    return this.#required().settled;
  }

  /** Names the actor of this transaction's events, where only the use case could find out who it is. */
  attributeTo(actor: Actor): void {
    this.#required().actor = actor;
  }

  /** Has `prelude` awaited once the use case is through, before its events are logged. */
  beforeCommit(prelude: () => Promise<void>): void {
    this.#required().preludes.push(prelude);
  }

  /** Has `sequel` awaited after this transaction commits, before the outermost `run` returns. */
  onceCommitted(sequel: () => Promise<void>): void {
    this.#required().sequels.push(sequel);
  }

  /** Has `reaction` run in the transaction of each such event, which fails if it throws. For `onModuleInit`. */
  on<Type extends EventType>(
    type: Type,
    reaction: (event: DomainEvent<Type>) => Promise<void>,
  ): void {
    // It is only ever handed events of the type that it is filed under.
    this.#reactions.set(type, [...(this.#reactions.get(type) ?? []), reaction as Reaction]);
  }

  /**
   * Has `follow` run once a transaction's events have their places in the log, if the SQL `condition` holds.
   * It can raise no more, and other writers wait for it. For `onModuleInit`.
   */
  onLogged(condition: string, follow: Follower): void {
    this.#followers.push({ condition, follow });
  }

  /** For hints that may be lost, as the process can die first. Anything that must happen is a job. */
  afterCommit(observer: (events: readonly DomainEvent[]) => void): void {
    this.#observers.push(observer);
  }

  #current(): Transaction | undefined {
    return this.#open.get(this.em.getUnitOfWork());
  }

  #required(): Transaction {
    const transaction = this.#current();
    if (!transaction) {
      throw new Error('This is for use inside UnitOfWork.run().');
    }
    return transaction;
  }

  async #complete<T>(transaction: Transaction, work: () => T | Promise<T>): Promise<T> {
    // A removed aggregate has left the identity map by the time that events are collected from it.
    this.em.getEventManager().registerSubscriber({
      onFlush: ({ uow }) =>
        void transaction.pending.push(...eventsOf(uow.getChangeSets().map(({ entity }) => entity))),
    });

    const result = await work();
    // The use case is through, so it could not catch an insert's error anyway.
    await this.plane.shortcuts.flushHoldingInserts();
    await this.#settle(transaction);

    await Promise.all(transaction.preludes.map((prelude) => prelude()));
    const events = transaction.settled.sort(inOrderRaised);
    const conditions = this.#followers.map(({ condition }) => condition);
    const appended = await runAs(transaction.actor ?? currentCause().actor(), () =>
      this.log.append(events, conditions),
    );
    transaction.appended = appended;

    for (const { follow } of this.#followers.filter((_, index) => appended.answers[index])) {
      await follow(appended.entries);
    }
    return result;
  }

  /** After a flush: reacts, and flushes again, until reactions raise nothing more. */
  async #settle(transaction: Transaction): Promise<void> {
    const events = eventsOf([...this.em.getUnitOfWork().getIdentityMap()])
      .concat(transaction.pending.splice(0))
      .sort(inOrderRaised);
    events.forEach((event) => transaction.settled.push(event));

    for (const event of events) {
      for (const react of this.#reactions.get(event.type) ?? []) {
        await react(event);
      }
    }
    if (events.some(({ type }) => this.#reactions.has(type))) {
      await this.em.flush();
      await this.#settle(transaction);
    }
  }
}

function inOrderRaised(one: DomainEvent, other: DomainEvent): number {
  return one.id < other.id ? -1 : 1;
}

function eventsOf(entities: object[]): DomainEvent[] {
  return entities.flatMap((entity) => (entity instanceof Aggregate ? entity.takeEvents() : []));
}
