import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { TenantSecrets } from '@partywall/auth';
import type { DomainEvent } from '@partywall/domain';
import { LRUCache } from 'lru-cache';
import { allOf, type Condition } from '../database/sql.js';
import { organisation } from '../organisation.js';
import { chain, CHAIN_KEY_PURPOSE, START, type Link, type LogEntry } from './chain.js';
import { recordOf } from './recorded-event.js';

const BATCH = 1000;

/** `pg` gives a bigint as text, and a double as a number, which is exact far beyond any log's length. */
const LINK = 'sequence::float8 as sequence, hash';

const SELECT = `
  select ${LINK}, previous_hash as "previousHash", key_generation as "keyGeneration", id, type,
         schema_version as "schemaVersion", subject_id as "subjectId", actor_type as "actorType",
         actor_id as "actorId", date_part('epoch', at) as at, request_id as "requestId", data
  from app.events e`;

/** For reading the log as a source of state. */
export const NOT_UNDONE: Condition = [
  'not exists (select from app.undone_events u where e.sequence > u.after and e.sequence <= u.through)',
];

/** The company's record of all that has happened in it. Entries are read as they were stored. */
@Injectable()
export class EventLog {
  /** Where each log ended after this node's last commit to it. A wrong guess costs one more round trip. */
  readonly #lastHeads = new LRUCache<string, Link>({ max: 20_000 });

  constructor(
    private readonly em: EntityManager,
    private readonly secrets: TenantSecrets,
  ) {}

  /**
   * For `UnitOfWork`. Holds up other writers until the transaction ends, so it comes last in one.
   * `questions` are conditions in SQL, which are answered in the same round trip.
   */
  async append(
    events: readonly DomainEvent[],
    questions: readonly string[] = [],
  ): Promise<{ entries: LogEntry[]; answers: boolean[] }> {
    const entries: LogEntry[] = [];
    let answers: boolean[] = [];
    let head = this.#lastHeads.get(organisation().id) ?? START;

    const recorded = events.map(recordOf);
    while (entries.length < recorded.length) {
      const key = await this.secrets.newestKeyFor(CHAIN_KEY_PURPOSE);
      const batch = chain(head, recorded.slice(entries.length, entries.length + BATCH), key);

      // If the guess was wrong, this has locked the true head, so the next turn succeeds.
      ({ answers, ...head } = await this.em.execute<Link & { answers: boolean[] }>(
        `select ${LINK}, json_build_array(${questions.join()}) as answers from partywall.append_events(?)`,
        [JSON.stringify(batch)],
        'get',
      ));
      if (head.hash === batch.at(-1)?.hash) {
        entries.push(...batch);
      }
    }
    return { entries, answers };
  }

  /**
   * For `UnitOfWork`. Only a committed head may be guessed at: if the log still ends there, no writer has come
   * between, and the answers to `questions` are current though they were read without the lock.
   */
  noteCommitted(entries: readonly LogEntry[]): void {
    const last = entries.at(-1);
    if (last) {
      this.#lastHeads.set(organisation().id, { sequence: last.sequence, hash: last.hash });
    }
  }

  async head(): Promise<Link> {
    const [head = START] = await this.em.execute<Link[]>(`select ${LINK} from app.log_heads`);
    return head;
  }

  async read(
    conditions: readonly Condition[],
    { order, limit }: { order: 'asc' | 'desc'; limit: number },
  ): Promise<LogEntry[]> {
    const where = allOf(...conditions);
    const rows = await this.em.execute<(Omit<LogEntry, 'at'> & { at: number })[]>(
      `${SELECT} where ${where.sql} order by e.sequence ${order} limit ?`,
      [...where.params, limit],
    );
    return rows.map((row) => ({ ...row, at: new Date(Math.round(row.at * 1000)) }));
  }

  at(sequences: readonly number[]): Promise<LogEntry[]> {
    const listed: Condition = ['e.sequence = any(?::bigint[])', `{${sequences.join()}}`];
    return this.read([listed], { order: 'asc', limit: sequences.length });
  }

  /** All matching entries, oldest first, in batches. No connection is held between two of them. */
  async *batches(conditions: readonly Condition[] = []): AsyncGenerator<LogEntry[]> {
    let batch: LogEntry[] = [];

    do {
      const last = batch.at(-1);
      const after: Condition = last && ['e.sequence > ?', last.sequence];
      batch = await this.read([...conditions, after], { order: 'asc', limit: BATCH });
      yield batch;
    } while (batch.length === BATCH);
  }
}
