import { chmod } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import { runInTenant, TenantPlane } from '@partywall/tenancy';
import { useFolders } from '../harness/processes.js';
import { createFixtureDatabase, optionsFor, OURS, THEIRS } from '../isolation/fixture.js';
import { describeWithFront, startPgBouncer } from './front.js';

const READ = `select array(select title from fixture.project order by id) as titles,
                     6 / ?::int as result, current_query() as trip`;

describeWithFront('through PgBouncer in transaction mode', () => {
  const newFolder = useFolders();

  test("runs that share a trip each get their own tenant's rows, also beside one that fails", async () => {
    const database = await createFixtureDatabase();
    // Under root, PgBouncer runs as another user.
    const folder = await newFolder();
    await chmod(folder, 0o755);
    const bouncer = await startPgBouncer({ folder, url: database.runtimeUrl });
    const plane = await TenantPlane.open({ ...optionsFor(bouncer.url), limits: { perTenant: 40 } });
    const tenants = Array.from({ length: 64 }, (_, turn) => (turn % 2 ? OURS : THEIRS));
    const read = (tenant, divisor = '2') =>
      runInTenant(tenant, () => plane.shortcuts.select(READ, [divisor]));
    const expected = tenants.map((tenant) => [
      { titles: tenant === OURS ? ['ours'] : ['shared id', 'secret'], result: 3 },
    ]);

    try {
      for (let round = 0; round < 3; round++) {
        const failing = read(OURS, '0').catch(({ code }) => code);
        const answers = await Promise.all(tenants.map((tenant) => read(tenant)));

        expect(answers).toMatchObject(expected);
        expect(await failing).toBe('22012');
        expect(answers[41][0].trip).toContain(THEIRS.id);
      }
    } finally {
      await plane.onApplicationShutdown();
      await bouncer.stop();
      await database.drop();
    }
  });
});
