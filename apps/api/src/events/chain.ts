import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';
import type { RecordedEvent } from './recorded-event.js';

export const CHAIN_KEY_PURPOSE = 'event chain';

/** A place in a log: a sequence number, and the hash of all that leads up to it. */
export interface Link {
  readonly sequence: number;
  readonly hash: string;
}

export const START: Link = { sequence: 0, hash: '' };

/** An event as a tenant's log holds it. */
export interface LogEntry extends RecordedEvent, Link {
  readonly previousHash: string;
  readonly keyGeneration: number;
}

/**
 * Covers the event and its predecessor's hash, and so its place. The sequence number is left out, which
 * lets verification tell an event that was moved from one that was edited. This format is permanent.
 */
export function hashOf(key: Buffer, previousHash: string, event: RecordedEvent): string {
  const { id, type, schemaVersion, subjectId, actorType, actorId, at, requestId, data } = event;
  const fields = [id, type, schemaVersion, subjectId, actorType, actorId, at, requestId];

  return createHmac('sha256', objectOf(key))
    .update(JSON.stringify([previousHash, ...fields, data], withSortedKeys))
    .digest('base64url');
}

/** Makes the entries that follow `head`. */
export function chain(
  head: Link,
  events: readonly RecordedEvent[],
  { key, generation }: { key: Buffer; generation: number },
): LogEntry[] {
  let last = head;

  return events.map((event) => {
    const previousHash = last.hash;
    last = { sequence: last.sequence + 1, hash: hashOf(key, previousHash, event) };
    return { ...event, ...last, previousHash, keyGeneration: generation };
  });
}

const keyObjects = new WeakMap<Buffer, KeyObject>();

/** Given raw bytes, Node spends longer on finding out what they are than on the hash. */
function objectOf(key: Buffer): KeyObject {
  const object = keyObjects.get(key) ?? createSecretKey(key);
  keyObjects.set(key, object);
  return object;
}

/** PostgreSQL does not keep the order of a JSON object's keys. */
function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return value;
  }
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
