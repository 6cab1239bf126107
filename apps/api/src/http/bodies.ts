import { Problem } from '@partywall/tenancy';

export const MAX_BODY_BYTES = 256 * 1024;
const MAX_DEPTH = 32;

const utf8 = new TextDecoder();

/** Under here even JSON is left unread, as it may be far larger than a stranger is allowed to send. */
export const LARGE_JSON_PATH = '/scim/';

/** Stands for a body that is not JSON, until `UploadFilter` reads it or refuses it. */
export const UNREAD = Symbol('unread body');

/** An empty body is no body: many clients name a content type on every request. */
export function parseJsonBody(bytes: Buffer): unknown {
  const text = utf8.decode(bytes);
  if (text.trim() === '') {
    return undefined;
  }

  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    throw new Problem(400, 'invalid_json', `The body is not JSON. ${reason}`);
  }

  if (isDeeperThan(MAX_DEPTH, body)) {
    throw new Problem(400, 'too_deep', `The body is nested more than ${MAX_DEPTH} levels deep.`);
  }
  return body;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) {
    return false;
  }
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}
