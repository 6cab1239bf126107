import { useEffect, useRef, useState } from 'react';
import type { ApiError } from '../api/api-error';
import { announceFailure } from '../feedback/announce';
import { isUndecided, keepTrying } from './keep-trying';

/** To be spread into the options of a call to the API. */
export interface Attempt {
  headers: { 'Idempotency-Key': string };
  signal: AbortSignal;
}

interface Command<Input, Answer> {
  send: (input: Input) => Promise<Answer>;
  /** Why the last attempt failed, for as long as more are to come. */
  setback: ApiError | null;
}

/** A command that takes effect once, however often a bad connection has it sent. */
export function useCommand<Input = void, Answer = unknown>(
  call: (attempt: Attempt, input: Input) => Promise<Answer>,
  { timeoutMs = 10_000 } = {},
): Command<Input, Answer> {
  const [setback, setSetback] = useState<ApiError | null>(null);
  const undecided = useRef<{ intention: File | string; key: string }>(null);
  const isOnScreen = useRef(true);

  useEffect(() => {
    isOnScreen.current = true;
    return () => {
      isOnScreen.current = false;
    };
  }, []);

  async function send(input: Input): Promise<Answer> {
    // Asking again for the same thing, after we gave up, is still the same intention.
    const intention = input instanceof File ? input : JSON.stringify([input]);
    const earlier = undecided.current;
    const key = earlier?.intention === intention ? earlier.key : newKey();
    const headers = { 'Idempotency-Key': key };
    undecided.current = null;

    try {
      return await keepTrying(
        () => call({ headers, signal: AbortSignal.timeout(timeoutMs) }, input),
        // A line must not stop half a minute after its dialog was cancelled.
        { isWanted: () => isOnScreen.current, onSetback: setSetback },
      );
    } catch (error) {
      if (isUndecided(error)) {
        undecided.current = { intention, key };
      }
      if (!isOnScreen.current) {
        announceFailure('Your last change was not confirmed', error);
      }
      throw error;
    } finally {
      setSetback(null);
    }
  }

  return { send, setback };
}

/** `crypto.randomUUID` is missing on plain-HTTP origins other than localhost. */
function newKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
