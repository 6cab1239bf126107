import { afterAll, afterEach, expect, test } from '@jest/globals';
import { Logger } from '@nestjs/common';
import { runInTenant, TenantPlane } from '@partywall/tenancy';
import { DatabasePools } from '../../libs/tenancy/src/pools/database-pools.js';
import { createDatabase } from '../harness/database.js';
import { eventually } from '../harness/processes.js';
import { createFixtureDatabase, optionsFor, OURS, THEIRS } from '../isolation/fixture.js';

Logger.overrideLogger(false);

const database = await createDatabase({ empty: true });
afterAll(() => database.drop());

let pools;
afterEach(() => pools?.close());

function open(limits) {
  const config = async (name) => ({
    connectionString: database.runtimeUrl + (name === 'down' ? '_missing' : ''),
  });
  return (pools = new DatabasePools({
    waitMs: 2000,
    ...limits,
    config,
    check: async () => undefined,
  }));
}

test('connections to many databases stay within the total, and close when idle', async () => {
  open({ total: 3, idleMs: 300, waitMs: 60_000 });
  let most = 0;

  await Promise.all(
    Array.from({ length: 40 }, async (_, n) => {
      const { client, release } = await pools.lease(`db${n % 8}`);
      most = Math.max(most, pools.openCount);
      await client.query('select pg_sleep(0.01)').finally(release);
    }),
  );

  expect(most).toBe(3);
  await eventually('all to close', () => pools.openCount === 0);
});

test("a tenant that holds its whole share is refused more, and leaves its neighbour's free", async () => {
  open({ perDatabase: 4 });
  const held = [await pools.lease('a', 'greedy'), await pools.lease('a', 'greedy')];
  const refused = pools.lease('a', 'greedy');

  (await pools.lease('a', 'quiet')).release();
  await expect(refused).rejects.toMatchObject({ code: 'database_busy' });
  held.forEach(({ release }) => release());
});

test('the ORM counts each connection against the share of the tenant in context', async () => {
  const fixture = await createFixtureDatabase();
  const limits = { perDatabase: 4, perTenant: 1, waitMs: 2000 };
  const plane = await TenantPlane.open({ ...optionsFor(fixture.runtimeUrl), limits });
  const ask = (tenant) => runInTenant(tenant, () => plane.em.execute('select 1 as one'));
  const [holding, done] = [Promise.withResolvers(), Promise.withResolvers()];
  const held = runInTenant(OURS, () =>
    plane.em.transactional(async (em) => {
      await em.execute('select 1');
      holding.resolve();
      await done.promise;
    }),
  );

  try {
    await holding.promise;
    expect(await ask(THEIRS)).toEqual([{ one: 1 }]);
    await expect(ask(OURS)).rejects.toMatchObject({ code: 'database_busy' });
  } finally {
    done.resolve();
    await held;
    await plane.onApplicationShutdown();
    await fixture.drop();
  }
});

test('neither a database that is down nor a connection that is lost keeps a place', async () => {
  open({ total: 1 });
  await expect(pools.lease('down')).rejects.toMatchObject({ code: 'database_unavailable' });

  const { client } = await pools.lease('a');
  await database.asSuperuser('select pg_terminate_backend($1)', [client.processID]);

  const next = await pools.lease('a');
  expect((await next.client.query('select 1 as one').finally(next.release)).rows).toEqual([
    { one: 1 },
  ]);
});
