import { afterAll, beforeEach, describe, expect, test } from '@jest/globals';
import { runInTenant, TenantPlane } from '@partywall/tenancy';
import fc from 'fast-check';
import { createFixtureDatabase, optionsFor, OURS, Project, SEED, THEIRS } from './fixture.js';

const database = await createFixtureDatabase();
await database.asSuperuser(`
  create function fixture.run(inserts text, is_willing boolean) returns boolean language plpgsql as $$
  begin
    if is_willing then execute inserts; end if;
    return is_willing;
  end $$`);

// With one connection, what one tenant leaves on it is there for the next.
const plane = await TenantPlane.open({
  ...optionsFor(database.runtimeUrl),
  limits: { perDatabase: 1, perTenant: 20, waitMs: 60_000 },
  settings: { statement_timeout: '70s' },
});
const { em, shortcuts } = plane;
afterAll(() => plane.onApplicationShutdown().then(database.drop));
beforeEach(() => database.asSuperuser(SEED));

const select = (tenant, sql, params = []) =>
  runInTenant(tenant, () => shortcuts.select(sql, params));
const TITLES = 'select array(select title from fixture.project order by id) as titles';
const titlesOf = async (tenant) => (await select(tenant, TITLES))[0].titles;

describe('a shared read', () => {
  test("answers each caller with their own tenant's rows and their own text", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.tuple(
            fc.constantFrom(OURS, THEIRS),
            fc.string({ unit: fc.constantFrom("'", '\\', '?', '$&', '$1', ';', '--', 'é', '\n') }),
          ),
          { maxLength: 60, size: 'max' },
        ),
        async (calls) => {
          const answers = calls.map(([tenant, text]) =>
            select(tenant, `${TITLES}, ?::text as text`, [text]),
          );

          expect(await Promise.all(answers)).toEqual(
            calls.map(([tenant, text]) => [
              { titles: tenant === OURS ? ['ours'] : ['shared id', 'secret'], text },
            ]),
          );
        },
      ),
      { numRuns: 25 },
    ));

  test('shares a round trip with others, but not a transaction', async () => {
    const sql = `select current_query() as trip, current_setting('statement_timeout') as timeout,
                        (select virtualtransaction from pg_locks where pid = pg_backend_pid() limit 1) as transaction`;

    const [[ours], [theirs]] = await Promise.all([select(OURS, sql), select(THEIRS, sql)]);

    expect(ours.trip).toContain(THEIRS.id);
    expect(ours.transaction).not.toBe(theirs.transaction);
    expect([ours.timeout, theirs.timeout]).toEqual(['70s', '70s']);
  });

  test('leaves no tenant on its connection', async () => {
    await titlesOf(OURS);

    const { client, release } = await plane.pools.lease('default');

    await expect(client.query(TITLES).finally(release)).rejects.toThrow('No tenant is set');
  });

  test.each(['0', 'no number', '1\0'])('that fails on %j fails alone', async (divisor) => {
    const divide = (tenant, by) => select(tenant, 'select 6 / ?::int as result', [by]);

    const outcomes = await Promise.allSettled([
      divide(THEIRS, '2'),
      divide(OURS, divisor),
      divide(THEIRS, '3'),
    ]);

    expect(outcomes).toMatchObject([
      { value: [{ result: 3 }] },
      { status: 'rejected' },
      { value: [{ result: 2 }] },
    ]);
  });

  test('cannot write, and needs a tenant', async () => {
    const sql = 'with gone as (delete from fixture.task returning id) select id from gone';

    await expect(select(OURS, sql)).rejects.toThrow('read-only transaction');
    await expect(shortcuts.select(TITLES)).rejects.toMatchObject({ code: 'no_tenant' });
  });

  test('is refused if it has two answers, which would shift those of other tenants', async () => {
    await expect(select(OURS, `select 1; ${TITLES}`)).rejects.toThrow('no semicolon');
  });

  test("outlasts a migration of its columns, and the loss of the connection's plans", async () => {
    const read = async () => Object.keys((await select(OURS, 'select * from fixture.task'))[0]);
    const before = await read();

    await database.asSuperuser('alter table fixture.task add column note text');
    expect(await read()).toEqual([...before, 'note']);

    await runInTenant(OURS, () => em.execute('deallocate all'));
    expect(await read()).toEqual([...before, 'note']);
  });

  test("counts against its tenant's share", async () => {
    const limits = { perTenant: 1, waitMs: 2000 };
    const small = await TenantPlane.open({ ...optionsFor(database.runtimeUrl), limits });
    const ask = (tenant) => runInTenant(tenant, () => small.shortcuts.select('select 1 as one'));
    const { release } = await small.pools.lease('default', OURS.id);

    try {
      expect(await ask(THEIRS)).toEqual([{ one: 1 }]);
      await expect(ask(OURS)).rejects.toMatchObject({ code: 'database_busy' });
    } finally {
      release();
      await small.onApplicationShutdown();
    }
  });
});

describe('a held insert', () => {
  const holding = (project, rest = () => undefined, tenant = OURS) =>
    runInTenant(tenant, () =>
      em.transactional(async () => {
        em.create(Project, { id: 5, title: "it's new", ...project });
        await shortcuts.flushHoldingInserts();
        return rest();
      }),
    );
  const offer = (isWilling) => shortcuts.offerHeldInserts('fixture.run', [String(isWilling)]);

  test('goes with the next statement, which sees it', async () => {
    const [{ titles, trip }] = await holding({}, () =>
      shortcuts.select(`${TITLES}, current_query() as trip`),
    );

    expect(titles).toEqual(['ours', "it's new"]);
    expect(trip).toContain('insert into');
  });

  test('goes with the commit, which throws its error', async () => {
    await holding({});

    await expect(holding({ title: 'again' })).rejects.toMatchObject({ code: '23505' });
    expect(await titlesOf(OURS)).toEqual(['ours', "it's new"]);
  });

  test.each([false, true])('is dropped by a rollback (begun: %s)', async (hasBegun) => {
    const failing = runInTenant(OURS, () =>
      em.transactional(async () => {
        if (hasBegun) {
          await em.execute(`update fixture.project set title = 'changed'`);
        }
        em.create(Project, { id: 1, title: 'a duplicate' });
        await shortcuts.flushHoldingInserts();
        throw new Error('second thoughts');
      }),
    );

    await expect(failing).rejects.toThrow('second thoughts');
    expect(await titlesOf(OURS)).toEqual(['ours']);
  });

  test.each([true, false])('is stored once, for its tenant (taken: %s)', async (isWilling) => {
    const taken = [OURS, THEIRS].map((tenant) =>
      holding({ title: `\\${tenant.slug}'` }, () => offer(isWilling), tenant),
    );

    expect(await Promise.all(taken)).toEqual([isWilling, isWilling]);
    expect(await titlesOf(OURS)).toEqual(['ours', "\\ours'"]);
    expect(await titlesOf(THEIRS)).toEqual(['shared id', 'secret', "\\theirs'"]);
  });

  test('is not offered by a transaction that has run anything, or by a nested one', async () => {
    const afterStatement = () => em.execute('select 1').then(() => offer(true));
    const nested = () => em.transactional(() => offer(true));

    expect([await holding({}, afterStatement), await holding({ id: 6 }, nested)]).toEqual([
      false,
      false,
    ]);
  });

  test('once taken, leaves a transaction that can only end', async () => {
    const late = holding({}, () => offer(true).then(() => em.execute('delete from fixture.task')));

    await expect(late).rejects.toThrow('has been committed');
  });

  test('whose taker raises is never run again, as nobody knows which of the trip were committed', async () => {
    const outcomes = await Promise.allSettled([
      holding({}, () => offer(true), THEIRS),
      holding({ id: 1 }, () => offer(true)),
    ]);

    expect(outcomes).toMatchObject(Array(2).fill({ reason: { code: 'database_unavailable' } }));
    expect(await titlesOf(THEIRS)).toEqual(['shared id', 'secret', "it's new"]);
  });
});
