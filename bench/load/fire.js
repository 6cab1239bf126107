import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

export const READ = { path: '/api/v1/stops?limit=20' };
export const WRITE = { method: 'POST', path: '/api/v1/lines', body: '{"name": "Press"}' };

/** Sends `request` as each of `callers` in turn. Any answer that is not 2xx, or in `alsoFine`, fails the run. */
export async function fire({ port }, request, callers, { alsoFine = [], ...options } = {}) {
  const autocannon = createRequire(new URL('../peers/', import.meta.url))('autocannon');
  const json = request.body && { 'content-type': 'application/json' };
  const latencies = [];
  let turn = 0;

  const run = autocannon({
    url: `http://127.0.0.1:${port}`,
    connections: 32,
    duration: 5,
    requests: [
      {
        ...request,
        setupRequest: (next) => ({
          ...next,
          headers: { ...callers[turn++ % callers.length], ...json },
        }),
      },
    ],
    ...options,
  });
  run.on('response', (_client, _status, _bytes, ms) => latencies.push(ms));
  const { errors, statusCodeStats, duration } = await run;

  const unexpected = Object.keys(statusCodeStats).filter(
    (status) => status >= 300 && !alsoFine.includes(Number(status)),
  );
  assert.deepEqual({ errors, unexpected }, { errors: 0, unexpected: [] });

  latencies.sort((a, b) => a - b);
  const percentile = (share) => latencies[Math.floor(latencies.length * share)];
  return {
    rate: latencies.length / duration,
    p50: percentile(0.5),
    p99: percentile(0.99),
    statuses: statusCodeStats,
  };
}

/** After a round to warm up, measures each contender in turn, several times over. Answers each one's samples. */
export async function alternate(contenders, rounds = 5) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));

  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) {
      const value = await measure();
      samples[name].push(...(round > 0 ? [value] : []));
    }
  }
  return samples;
}
