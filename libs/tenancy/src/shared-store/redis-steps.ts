import { setImmediate } from 'node:timers/promises';
import { Cluster } from 'ioredis';
import type { RedisClient } from './redis-client.js';

const MAX_STEPS = 200;

/** Each key has two arguments: what to do, and for how many milliseconds. */
const SCRIPT = `
  local answers = {}
  for i, key in ipairs(KEYS) do
    local action, ttl = ARGV[2 * i - 1], ARGV[2 * i]
    if action == 'get' then
      answers[i] = redis.call('get', key) or cjson.null
    elseif action == 'extend' then
      answers[i] = redis.call('getex', key, 'PX', ttl) or cjson.null
    elseif action == 'notify' then
      answers[i] = redis.call('publish', key, '')
    else
      local count = redis.call('incr', key)
      if count == 1 then redis.call('pexpire', key, ttl) end
      answers[i] = {count, redis.call('pttl', key)}
    end
  end
  return cjson.encode(answers)`;

interface Answers {
  get: string | null;
  extend: string | null;
  notify: number;
  count: [count: number, remainingMs: number];
}

interface Step {
  readonly action: keyof Answers;
  readonly key: string;
  readonly ttlMs: number;
  readonly resolve: (answer: never) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * The commands that every request sends. Those that come while others are under way go as one script, as a
 * command costs the client several times what it costs Redis. No answer is older than its question.
 */
export class RedisSteps {
  readonly #waiting: Step[] = [];
  #isBusy = false;

  constructor(private readonly redis: RedisClient) {}

  take<Action extends keyof Answers>(
    action: Action,
    key: string,
    ttlMs = 0,
  ): Promise<Answers[Action]> {
    return new Promise((resolve, reject) => {
      const step = { action, key, ttlMs, resolve, reject };

      if (this.redis instanceof Cluster) {
        // The keys of one script must be in one slot.
        void this.#run([step]);
        return;
      }

      this.#waiting.push(step);
      if (!this.#isBusy) {
        this.#isBusy = true;
        void this.#runWaiting();
      }
    });
  }

  async #runWaiting(): Promise<void> {
    while (this.#waiting.length > 0) {
      await setImmediate();

      const scripts: Promise<void>[] = [];
      while (this.#waiting.length > 0) {
        scripts.push(this.#run(this.#waiting.splice(0, MAX_STEPS)));
      }
      await Promise.all(scripts);
    }
    this.#isBusy = false;
  }

  async #run(steps: Step[]): Promise<void> {
    const args: (string | number)[] = steps.map(({ key }) => key);
    steps.forEach(({ action, ttlMs }) => args.push(action, ttlMs));

    try {
      // The script answers each step in turn, as `Answers` says.
      const json = (await this.redis.eval(SCRIPT, steps.length, ...args)) as string;
      (JSON.parse(json) as never[]).forEach((answer, index) => steps[index]?.resolve(answer));
    } catch (error) {
      steps.forEach(({ reject }) => {
        reject(error);
      });
    }
  }
}
