import type pg from 'pg';
import type { Lease } from './lease.js';

/** Sends one or more statements in one round trip, and answers a result for each. */
export async function send(
  lease: Lease,
  statements: string,
  silenceMs?: number,
): Promise<pg.QueryResult[]> {
  // Closing the connection fails the query. A server that is cut off enforces no timeout of its own.
  const watchdog = silenceMs && setTimeout(lease.release, silenceMs, true);

  try {
    // In pg's promise form, every result stays in memory until the next full collection.
    const results = await new Promise<pg.QueryResult | pg.QueryResult[]>((resolve, reject) => {
      lease.client.query(statements, (error: Error | null, result) => {
        if (error) {
          reject(error);
        } else {
          resolve(result);
        }
      });
    });
    await endOfTurn();
    return Array.isArray(results) ? results : [results];
  } catch (error) {
    // Or its stack would lead to the socket, and not to the caller.
    Error.captureStackTrace(Object(error) as object);
    throw error;
  } finally {
    clearTimeout(watchdog);
  }
}

let turn: Promise<void> | undefined;

/**
 * Answers that arrive together go on together, step by step through the same code. That is
 * faster than one after the other, as the code stays in the processor's caches.
 */
function endOfTurn(): Promise<void> {
  return (turn ??= new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      resolve();
    });
  }));
}
