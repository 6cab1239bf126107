import type { LogEntry } from '../events/chain.js';
import { upgraded } from '../events/converters.js';
import { frameOf, type LiveStream } from './live-stream.js';

/** Also the heartbeat, and the longest wait for an event whose hint was lost. */
const TICK_MS = 10_000;
const CHECKED_AT_ONCE = 200;

/** Events after which streams must pass the guard anew: if about a person or a key theirs, and else all. */
export const ENDS_STREAMS = [
  'member.signed_out',
  'member.deactivated',
  'member.role_revoked',
  'member.mapped_roles_changed',
  'member.sessions_ended',
  'member.group_left',
  'api_key.revoked',
  'support.revoked',
  'group.roles_changed',
  'tenant.suspended',
  'role.changed',
  'connection.changed',
  'connection.removed',
];

export interface FeedSource {
  /** The next entries of the log, of every type. */
  readonly entriesAfter: (sequence: number) => Promise<LogEntry[]>;
  readonly isShown: (type: string) => boolean;
  readonly onFailure: (error: unknown) => void;
}

/** One tenant's streams on this node. They share each read of the log. */
export class Feed {
  readonly streams = new Set<LiveStream>();
  readonly #ticker: NodeJS.Timeout;
  #isPumping = false;
  #isWanted = false;
  #isTickDue = false;

  constructor(private readonly source: FeedSource) {
    this.#ticker = setInterval(() => {
      this.#isTickDue = true;
      this.wake();
    }, TICK_MS).unref();
  }

  /** Has the log looked at. Calls that come during a look are served by one more. */
  wake(): void {
    this.#isWanted = true;
    if (!this.#isPumping) {
      void this.#pump();
    }
  }

  close(): void {
    clearInterval(this.#ticker);
    this.closeStreams();
  }

  async #pump(): Promise<void> {
    this.#isPumping = true;
    try {
      while (this.#isWanted && this.streams.size > 0) {
        this.#isWanted = false;
        await this.#deliver();
      }
    } catch (error) {
      // With no way to tell who is still allowed, nobody is. They reconnect and catch up.
      this.source.onFailure(error);
      this.closeStreams();
    } finally {
      this.#isPumping = false;
    }
  }

  async #deliver(): Promise<void> {
    const isTick = this.#isTickDue;
    this.#isTickDue = false;

    let earliest = Infinity;
    this.streams.forEach(({ position }) => (earliest = Math.min(earliest, position)));

    const entries = await this.source.entriesAfter(earliest);
    if (entries.length === 0 && !isTick) {
      return;
    }

    // One that has come meanwhile, from further back, is served by the next look.
    const streams = [...this.streams].filter(({ position }) => position >= earliest);

    // Asked after the read, so that nothing that happened after a revocation is ever sent.
    if (
      isTick ||
      entries.some(({ type }) => this.source.isShown(type) || ENDS_STREAMS.includes(type))
    ) {
      await this.#dropUnallowed(streams);
    }

    for (const entry of entries) {
      this.#pass(
        entry,
        streams.filter((stream) => this.streams.has(stream) && stream.position < entry.sequence),
      );
    }
    if (isTick) {
      this.streams.forEach((stream) => {
        stream.write(':\n\n');
      });
    }
    this.#isWanted ||= entries.length > 0;
  }

  async #dropUnallowed(streams: LiveStream[]): Promise<void> {
    for (let start = 0; start < streams.length; start += CHECKED_AT_ONCE) {
      await Promise.all(
        streams.slice(start, start + CHECKED_AT_ONCE).map(async (stream) => {
          if (!(await stream.isStillAllowed())) {
            this.#drop(stream);
          }
        }),
      );
    }
  }

  #pass(entry: LogEntry, streams: LiveStream[]): void {
    const { sequence, type, subjectId, data } = upgraded(entry);
    const frame =
      this.source.isShown(type) && frameOf(sequence, { sequence, type, subjectId, data });

    for (const stream of streams) {
      stream.position = sequence;

      if (frame) {
        stream.write(frame);
      } else if (
        ENDS_STREAMS.includes(type) &&
        (subjectId === stream.userId || !/^(member|api_key|support)\./.test(type))
      ) {
        // With this id it will not meet the same event again when it comes back.
        stream.write(`id: ${sequence}\n\n`);
        this.#drop(stream);
      }
    }
  }

  closeStreams(): void {
    this.streams.forEach((stream) => {
      this.#drop(stream);
    });
  }

  #drop(stream: LiveStream): void {
    this.streams.delete(stream);
    stream.close();
  }
}
