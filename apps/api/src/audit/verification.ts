import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { TenantSecrets } from '@partywall/auth';
import { z } from 'zod';
import { CHAIN_KEY_PURPOSE, hashOf, START, type Link, type LogEntry } from '../events/chain.js';
import { EventLog } from '../events/event-log.js';
import { defineJob } from '../jobs/job.js';
import { Jobs } from '../jobs/jobs.js';
import type { Fault, Verdict } from './audit.schemas.js';
import { Checkpoints } from './checkpoints.js';

const CHECKPOINT = defineJob('audit.checkpoint', z.object({}), { retries: 3 });

const MESSAGES: Record<Fault['kind'], (sequence: number) => string> = {
  edited: (sequence) => `Event ${sequence} has been edited.`,
  removed: (sequence) => `Event ${sequence} has been removed.`,
  reordered: (sequence) => `Events have been reordered, beginning at ${sequence}.`,
  cut: (sequence) => `The end of the log has been cut off: event ${sequence} is gone or replaced.`,
};

/** Walks the chain, and finds the first place where the log is not what was written. */
@Injectable()
export class Verification implements OnModuleInit {
  readonly #logger = new Logger(Verification.name);

  constructor(
    private readonly log: EventLog,
    private readonly checkpoints: Checkpoints,
    private readonly secrets: TenantSecrets,
    private readonly jobs: Jobs,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(CHECKPOINT, async () => {
      await this.verify('since the checkpoint');
    });
    this.jobs.repeat(CHECKPOINT, '*/10 * * * *');
  }

  /** Moves the checkpoint on if all is well. If not, it stays where it is, as evidence. */
  async verify(extent: 'all' | 'since the checkpoint' = 'all'): Promise<Verdict> {
    // Both are read before the entries, so that the entries must reach at least this far.
    const checkpoint = await this.checkpoints.last();
    const head = await this.log.head();

    const from = extent !== 'all' && (await this.#holds(checkpoint)) ? checkpoint : START;
    const { last, fault = await this.#faultOfHead(last) } = await this.#walk(from, [
      checkpoint,
      head,
    ]);
    if (fault) {
      this.#logger.error(`The audit log is not intact. ${fault.message}`);
    } else {
      await this.checkpoints.advanceTo(last);
    }
    return { intact: !fault, verifiedThrough: last, fault: fault ?? null };
  }

  async #holds({ sequence, hash }: Link): Promise<boolean> {
    const found = await this.log.read([['e.sequence = ? and hash = ?', sequence, hash]], {
      order: 'asc',
      limit: 1,
    });
    return found.length > 0;
  }

  /** With a head that is behind the entries, nothing more can be written. */
  async #faultOfHead(last: Link): Promise<Fault | undefined> {
    const isBehind = (await this.log.head()).sequence < last.sequence;
    const message = `The record that the log ends at event ${last.sequence} has been edited or removed.`;

    return isBehind ? { kind: 'edited', sequence: last.sequence, message } : undefined;
  }

  async #walk(from: Link, known: Link[]): Promise<{ last: Link; fault?: Fault }> {
    const keys = new Map<number, Buffer | undefined>();
    let last = from;

    for await (const batch of this.log.batches([
      from.sequence > 0 && ['e.sequence > ?', from.sequence],
    ])) {
      for (const entry of batch) {
        if (!keys.has(entry.keyGeneration)) {
          keys.set(
            entry.keyGeneration,
            await this.secrets.keyFor(CHAIN_KEY_PURPOSE, entry.keyGeneration),
          );
        }

        const kind = await this.#faultOf(entry, last, keys.get(entry.keyGeneration), known);
        if (kind) {
          return { last, fault: faultAfter(last, kind) };
        }
        last = { sequence: entry.sequence, hash: entry.hash };
      }
    }

    const isCut = known.some(({ sequence }) => sequence > last.sequence);
    return isCut ? { last, fault: faultAfter(last, 'cut') } : { last };
  }

  async #faultOf(
    entry: LogEntry,
    last: Link,
    key: Buffer | undefined,
    known: Link[],
  ): Promise<Fault['kind'] | undefined> {
    const isNext = entry.sequence === last.sequence + 1;
    const isGenuine = key && hashOf(key, entry.previousHash, entry) === entry.hash;
    if (!isGenuine) {
      return entry.sequence > last.sequence + 1 ? 'removed' : 'edited';
    }

    if (entry.previousHash !== last.hash) {
      const rightful = await this.log.read([['previous_hash = ?', last.hash]], {
        order: 'asc',
        limit: 1,
      });
      return rightful.length > 0 ? 'reordered' : 'removed';
    }
    if (!isNext) {
      return 'edited';
    }

    // Genuine and in order, but written after the log was cut back to before this place.
    const isReplacement = known.some(
      (link) => link.sequence === entry.sequence && link.hash !== entry.hash,
    );
    return isReplacement ? 'cut' : undefined;
  }
}

function faultAfter(last: Link, kind: Fault['kind']): Fault {
  const sequence = last.sequence + 1;
  return { kind, sequence, message: MESSAGES[kind](sequence) };
}
