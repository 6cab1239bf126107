import type { ServerResponse } from 'node:http';
import { Injectable, Logger, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EventType } from '@partywall/domain';
import {
  currentTenant,
  Problem,
  runInTenant,
  TenantDirectory,
  TenantSharedStore,
} from '@partywall/tenancy';
import { EventLog } from '../events/event-log.js';
import { UnitOfWork } from '../events/unit-of-work.js';
import { Metrics } from '../telemetry/metrics.js';
import { ENDS_STREAMS, Feed } from './feed.js';
import { LiveStream } from './live-stream.js';

const CHANNEL = 'log';
const BATCH = 200;
const MAX_CATCH_UP = 1000;
const MAX_STREAMS_PER_USER = 50;
const MAX_STREAMS_PER_TENANT = 10_000;
const MAX_STREAMS = 20_000;

export interface Watcher {
  readonly userId: string;
  readonly isStillAllowed: () => Promise<boolean>;
  readonly lastEventId?: number;
}

/**
 * Shows the log to browsers as it grows. Redis carries only a hint that it has; the events come from
 * the log itself, so a hint that is lost delays them and loses none.
 */
@Injectable()
export class LiveFeeds implements OnModuleInit, OnModuleDestroy {
  readonly #logger = new Logger(LiveFeeds.name);
  readonly #shown = new Set<string>();
  readonly #feeds = new Map<string, { feed: Feed; end: () => void }>();
  #streamCount = 0;

  constructor(
    private readonly log: EventLog,
    private readonly unitOfWork: UnitOfWork,
    private readonly store: TenantSharedStore,
    private readonly directory: TenantDirectory,
    private readonly metrics: Metrics,
  ) {}

  /** Sends events of these types, with all their data, to everyone who may watch. For `onModuleInit`. */
  show(...types: EventType[]): void {
    types.forEach((type) => this.#shown.add(type));
  }

  onModuleInit(): void {
    this.metrics.gauge('live_streams', 'Open live streams', () => this.#streamCount);
    this.unitOfWork.afterCommit((events) => {
      if (events.some(({ type }) => this.#shown.has(type) || ENDS_STREAMS.includes(type))) {
        this.store.notify(CHANNEL).catch(() => undefined);
      }
    });
  }

  onModuleDestroy(): void {
    this.#feeds.forEach(({ end }) => {
      end();
    });
  }

  async watch(
    response: ServerResponse,
    { userId, isStillAllowed, lastEventId }: Watcher,
  ): Promise<void> {
    const { sequence: head } = await this.log.head();
    const wanted = lastEventId ?? head;
    const canCatchUp = wanted <= head && wanted >= head - MAX_CATCH_UP;

    const { id } = currentTenant();
    this.#ensureRoomFor(userId, this.#feeds.get(id)?.feed);
    const { feed, end } = this.#feeds.get(id) ?? this.#openFeed();

    const stream = new LiveStream(response, userId, isStillAllowed, canCatchUp ? wanted : head);
    stream.open(canCatchUp ? 'ready' : 'reset');
    feed.streams.add(stream);
    this.#streamCount++;

    stream.onClose(() => {
      this.#streamCount--;
      feed.streams.delete(stream);
      if (feed.streams.size === 0) {
        end();
      }
    });
    feed.wake();
  }

  #ensureRoomFor(userId: string, feed: Feed | undefined): void {
    let own = 0;
    feed?.streams.forEach((stream) => (own += stream.userId === userId ? 1 : 0));

    const isTenantFull = (feed?.streams.size ?? 0) >= MAX_STREAMS_PER_TENANT;

    if (own >= MAX_STREAMS_PER_USER || isTenantFull || this.#streamCount >= MAX_STREAMS) {
      throw new Problem(429, 'too_many_streams', 'Too many live views are open. Close one.', {
        retryAfterSeconds: 30,
      });
    }
  }

  #openFeed(): { feed: Feed; end: () => void } {
    const tenant = currentTenant();

    const feed = new Feed({
      isShown: (type) => this.#shown.has(type),
      // Hints arrive on a connection that all tenants share, in no context.
      entriesAfter: async (sequence) => {
        // Looked up anew, as the tenant may have been suspended, deleted or moved.
        const now = await this.directory.findById(tenant.id);
        if (!now || now.suspended) {
          feed.closeStreams();
          return [];
        }
        return runInTenant(now, () =>
          this.log.read([['e.sequence > ?', sequence]], { order: 'asc', limit: BATCH }),
        );
      },
      onFailure: (error) => {
        this.#logger.warn('Live streams were closed', error, { tenantId: tenant.id });
      },
    });

    const stopListening = this.store.listen(CHANNEL, () => {
      feed.wake();
    });
    const entry = {
      feed,
      end: () => {
        if (this.#feeds.get(tenant.id) === entry) {
          this.#feeds.delete(tenant.id);
          stopListening();
          feed.close();
        }
      },
    };
    this.#feeds.set(tenant.id, entry);
    return entry;
  }
}
