import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { TenantSecrets } from '@partywall/auth';
import type { DomainEvent } from '@partywall/domain';
import { TenantPlane } from '@partywall/tenancy';
import { LRUCache } from 'lru-cache';
import { allOf, type Condition } from '../database/sql.js';
import { organisation } from '../organisation.js';
import { chain, CHAIN_KEY_PURPOSE, START, type Link, type LogEntry } from './chain.js';
import { recordOf } from './recorded-event.js';

const BATCH = 1000;
/** Far fewer than a full batch has. */
const MAX_SHARED_CHARACTERS = 20_000;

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

export interface Appended {
  readonly entries: LogEntry[];
  readonly answers: boolean[];
  /** No other writer was met, and every answer was no. */
  readonly wasQuiet: boolean;
}

interface Guess extends Link {
  /** Whether the append that led here was, and none has been tried since. */
  isQuiet: boolean;
}

/** The company's record of all that has happened in it. Entries are read as they were stored. */
@Injectable()
export class EventLog {
  /** Where each log ended after this node's last commit to it. A wrong guess costs one more round trip. */
  readonly #lastHeads = new LRUCache<string, Guess>({ max: 20_000 });

  constructor(
    private readonly em: EntityManager,
    private readonly plane: TenantPlane,
    private readonly secrets: TenantSecrets,
  ) {}

  /**
   * For `UnitOfWork`. Holds up other writers until the transaction ends, so it comes last in one.
   * `questions` are conditions in SQL, which are answered in the same round trip. If every answer is no,
   * the transaction may have been committed by the time this returns.
   */
  async append(
    events: readonly DomainEvent[],
    questions: readonly string[] = [],
  ): Promise<Appended> {
    const recorded = events.map(recordOf);
    const entries: LogEntry[] = [];
    if (recorded.length === 0) {
      return { entries, answers: [], wasQuiet: false };
    }

    const key = await this.secrets.newestKeyFor(CHAIN_KEY_PURPOSE);
    const batchAfter = (head: Link) =>
      chain(head, recorded.slice(entries.length, entries.length + BATCH), key);
    const guess = this.#lastHeads.get(organisation().id);
    let batch = batchAfter(guess ?? START);

    if (guess?.isQuiet && (await this.#commitInOneTrip(guess, batch, questions))) {
      return { entries: batch, answers: questions.map(() => false), wasQuiet: true };
    }

    let answers: boolean[] = [];
    while (batch.length > 0) {
      // If the guess was wrong, this has locked the true head, so the next turn succeeds.
      const head = await this.em.execute<Link & { answers: boolean[] }>(
        `select ${LINK}, json_build_array(${questions.join()}) as answers from partywall.append_events(?)`,
        [JSON.stringify(batch)],
        'get',
      );
      if (head.hash === batch.at(-1)?.hash) {
        entries.push(...batch);
      }
      answers = head.answers;
      batch = batchAfter(head);
    }

    const wasGuessed = !guess || entries[0]?.previousHash === guess.hash;
    return { entries, answers, wasQuiet: wasGuessed && !answers.includes(true) };
  }

  /**
   * For `UnitOfWork`. Only a committed head may be guessed at: if the log still ends there, no writer has come
   * between, and the answers to `questions` are current though they were read without the lock.
   */
  noteCommitted(appended: Appended | undefined): void {
    const last = appended?.entries.at(-1);
    if (appended && last) {
      const { sequence, hash } = last;
      this.#lastHeads.set(organisation().id, { sequence, hash, isQuiet: appended.wasQuiet });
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

  /**
   * A change that has read nothing and only inserts needs no connection of its own. If anything is in its way, such as
   * another writer, a lock or a yes to a question, nothing has happened, and it is still to be done the usual way.
   */
  async #commitInOneTrip(
    guess: Guess,
    batch: LogEntry[],
    questions: readonly string[],
  ): Promise<boolean> {
    // Of writers who race for one place, only one could win.
    guess.isQuiet = false;

    const entries = JSON.stringify(batch);
    const veto = questions.map((question) => `(${question})`).join(' or ') || 'false';
    return (
      entries.length <= MAX_SHARED_CHARACTERS &&
      this.plane.shortcuts.offerHeldInserts('partywall.attempt_change', [entries, veto])
    );
  }
}
