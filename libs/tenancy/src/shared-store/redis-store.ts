import type { EventEmitter } from 'node:events';
import { Logger } from '@nestjs/common';
import { Problem } from '../problem.js';
import { clientFor, mastersOf, type RedisClient } from './redis-client.js';
import { RedisListeners } from './redis-listeners.js';
import { RedisSteps } from './redis-steps.js';
import { SharedStore, type Count } from './shared-store.js';

const ADD_TO_SET = `
  redis.call('sadd', KEYS[1], ARGV[1])
  redis.call('pexpire', KEYS[1], ARGV[2])`;

/** The shared store on Redis 6.2 or later. While Redis is away, calls fail at once with a 503. */
export class RedisStore extends SharedStore {
  readonly #steps: RedisSteps;
  #listeners?: RedisListeners;
  #era = 0;

  constructor(private readonly redis: RedisClient) {
    super();
    this.#steps = new RedisSteps(redis);
    // The second and third are a cluster's words for a node that has failed, or has gone.
    ['close', 'node error', '-node'].forEach((event) =>
      (redis as EventEmitter).on(event, () => this.#era++),
    );
  }

  /**
   * Connects, or rejects with the reason. Later outages are reconnected by themselves. Beside `redis://`, it takes
   * `redis+cluster://host:port?node=host:port` and `redis+sentinel://host:port/master?node=host:port`, and `rediss` for TLS.
   */
  static async connect(url: string): Promise<RedisStore> {
    const redis = clientFor(url);

    // connect() rejects with a bare "Connection is closed"; the reason arrives as an event.
    let outage: Error | undefined;
    redis.on('error', (error: Error) => (outage ??= error));
    try {
      await redis.connect();
    } catch (error) {
      redis.disconnect();
      throw outage ?? error;
    }

    const logger = new Logger(RedisStore.name);
    redis.on('ready', () => (outage = undefined));
    redis.prependListener('error', (error: Error) => {
      if (!outage) {
        logger.error(`Redis is unreachable: ${error.message}`);
      }
    });
    return new RedisStore(redis);
  }

  async get(key: string): Promise<string | undefined> {
    return (await answerOf(this.#steps.take('get', key))) ?? undefined;
  }

  async getAndExtend(key: string, ttlMs: number): Promise<string | undefined> {
    return (await answerOf(this.#steps.take('extend', key, ttlMs))) ?? undefined;
  }

  async set(key: string, value: string, ttlMs: number): Promise<void> {
    await answerOf(this.redis.set(key, value, 'PX', ttlMs));
  }

  async setIfAbsent(key: string, value: string, ttlMs: number): Promise<boolean> {
    return (await answerOf(this.redis.set(key, value, 'PX', ttlMs, 'NX'))) === 'OK';
  }

  async take(key: string): Promise<string | undefined> {
    return (await answerOf(this.redis.getdel(key))) ?? undefined;
  }

  async increment(key: string, ttlMs: number): Promise<number> {
    return (await this.count(key, ttlMs)).count;
  }

  override async count(key: string, ttlMs: number): Promise<Count> {
    const [count, remainingMs] = await answerOf(this.#steps.take('count', key, ttlMs));
    return { count, remainingMs };
  }

  override era(): number {
    return this.#era;
  }

  async addToSet(key: string, member: string, ttlMs: number): Promise<void> {
    await answerOf(this.redis.eval(ADD_TO_SET, 1, key, member, ttlMs));
  }

  async removeFromSet(key: string, member: string): Promise<void> {
    await answerOf(this.redis.srem(key, member));
  }

  membersOf(key: string): Promise<string[]> {
    return answerOf(this.redis.smembers(key));
  }

  override async deleteUnder(prefix: string): Promise<number> {
    const pattern = `${prefix.replace(/[*?[\]\\]/g, '\\$&')}*`;
    let count = 0;

    for (const master of mastersOf(this.redis)) {
      let cursor = '0';
      do {
        const [next, keys] = await answerOf(master.scan(cursor, 'MATCH', pattern, 'COUNT', 1000));
        await answerOf(Promise.all(keys.map((key) => this.redis.unlink(key))));
        count += keys.length;
        cursor = next;
      } while (cursor !== '0');
    }
    return count;
  }

  async notify(channel: string): Promise<void> {
    await answerOf(this.#steps.take('notify', channel));
  }

  listen(channel: string, listener: () => void): () => void {
    this.#listeners ??= new RedisListeners(this.redis);
    return this.#listeners.add(channel, listener);
  }

  close(): void {
    this.#listeners?.close();
    this.redis.disconnect();
  }
}

async function answerOf<T>(command: Promise<T>): Promise<T> {
  try {
    return await command;
  } catch (cause) {
    throw new Problem(503, 'store_unavailable', 'The session store is unavailable. Try again.', {
      cause,
      retryAfterSeconds: 1,
    });
  }
}
