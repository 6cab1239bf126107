import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { freePort } from '../../apps/cli/src/listening.js';
import { must, uniqueSlug } from '../harness/company.js';
import { query } from '../harness/database.js';
import { expectProblem } from '../harness/problems.js';
import { eventually, useCommand } from '../harness/processes.js';
import { describeWithRedis } from '../harness/redis.js';
import { act, busyCompany, done, holdAt, rowsIn } from '../harness/tenant-data.js';
import { useDeployment } from './deployment.js';
import { keepWriting } from './writers.js';

describeWithRedis("tenants' data on two servers", () => {
  // Two API nodes that stay up, a worker that gets killed, and PostgreSQL 15 beside the newest.
  const run = useCommand({ until: afterAll });
  const site = useDeployment();
  let nodes, worker, urls, neighbours, untouched;

  const startWorker = () => run(['worker'], site.settings).says('Working');
  const neighboursRows = () =>
    Promise.all(neighbours.map((company) => rowsIn(urls[company.database], company)));
  const onBothNodes = ({ admin }) => nodes.map(({ port }) => admin.with({ port }));
  const databaseOf = async ({ slug }) =>
    (await must(site.operator.get(`/api/v1/tenants/${slug}`))).database;
  const otherThan = (database) => (database === 'default' ? 'far' : 'default');

  beforeAll(async () => {
    const far = await site.addPostgres('far');
    await run(['migrate'], site.settings).finished;
    const { DATABASE_OWNER_URL, DATABASE_ADMIN_URL } = site.settings;
    Object.assign(site.settings, { DATABASE_OWNER_URL: undefined, DATABASE_ADMIN_URL: undefined });

    [worker, ...nodes] = await Promise.all([
      startWorker(),
      site.serve(run, {}, ['--no-worker']),
      site.serve(run, { PORT: await freePort() }, ['--no-worker']),
    ]);
    await must(site.operator.post('/api/v1/databases', far));
    urls = { default: DATABASE_ADMIN_URL, far: far.adminUrl, DATABASE_OWNER_URL };
    neighbours = [await busyCompany(site), await busyCompany(site, { database: 'far' })];
    untouched = await neighboursRows();
  });

  /** Kills the worker as it enters `phase`, looks around, and lets a new one go on. */
  async function killedAt(phase, start, whileDead) {
    const hold = await holdAt(urls.default, phase);
    const started = start();
    await must(started);
    await hold.reached();

    await worker.stop('SIGKILL');
    await query(
      urls.default,
      `select pg_terminate_backend(pid) from pg_locks where classid = 7 and not granted`,
    );
    await hold.release();
    [worker] = await Promise.all([startWorker(), whileDead?.()]);

    const operation = await done(site, started);
    expect(operation.attempts).toBe(2);
    return operation;
  }

  describe('a move under continuous writes on two nodes', () => {
    let company;
    const written = [];
    beforeAll(async () => {
      company = await busyCompany(site);
    });

    async function expectToLoseNothing(move) {
      const from = await databaseOf(company);
      const writers = keepWriting(onBothNodes(company));
      await move(() =>
        act(site, company, 'move', { database: otherThan(from), allowPause: false }),
      ).finally(writers.stop);
      written.push(...writers.acknowledged);

      const lines = await query(
        urls[otherThan(from)],
        `select id from app.lines where tenant_id = $1 and name = 'Written'`,
        [company.id],
      );
      expect(lines.map(({ id }) => id).sort()).toEqual(written.toSorted());
      expect(writers.acknowledged.length).toBeGreaterThan(0);
      expect(writers.failedReads).toEqual([]);
      expect(['503 tenant_paused, retry after 1']).toEqual(
        expect.arrayContaining([...writers.refusals]),
      );

      expect([await databaseOf(company), await rowsIn(urls[from], company)]).toEqual([
        otherThan(from),
        {},
      ]);
      expect((await company.admin.get('/api/v1/audit/verify')).body.intact).toBe(true);
      expect(await neighboursRows()).toEqual(untouched);
      for (const url of [urls.default, urls.far]) {
        const left =
          'select from pg_replication_slots union all select from pg_publication union all select from pg_subscription';
        expect(await query(url, left)).toEqual([]);
      }
    }

    test('loses and doubles none, and no read fails', async () => {
      expect.hasAssertions();
      await expectToLoseNothing((start) => done(site, start()));
    });

    test.each([
      'copying',
      'indexing',
      'catching up',
      'comparing',
      'cutting over',
      'switching',
      'switched',
      'clearing the old copy',
      'done',
    ])('ends whole in one place after kill -9 before "%s"', async (phase) => {
      expect.hasAssertions();
      await expectToLoseNothing((start) => killedAt(phase, start));
    });
  });

  describe('a restore', () => {
    const WORK = { without: ['events', 'log_heads', 'undone_events'] };
    let company, backupId, then;
    beforeAll(async () => {
      company = await busyCompany(site, { database: 'far' });
      then = await rowsIn(urls.far, company, WORK);
      backupId = (await done(site, act(site, company, 'backups'))).id;
    });

    test.each([
      ['backing up what is replaced', 'as it was'],
      ['loading', 'as it was'],
      ['replacing', 'as it was'],
      ['committing', 'as it was'],
      ['recording', 'restored'],
      ['done', 'restored'],
    ])(
      'that is killed before "%s" leaves the tenant %s, and is finished once',
      async (phase, state) => {
        await must(company.admin.post('/api/v1/lines', { name: 'Since the backup' }));
        const now = await rowsIn(urls.far, company, WORK);

        const { id, result } = await killedAt(
          phase,
          () => act(site, company, 'restore', { backupId }),
          async () =>
            expect(await rowsIn(urls.far, company, WORK)).toEqual(
              state === 'restored' ? then : now,
            ),
        );

        expect(await rowsIn(urls.far, company, WORK)).toEqual(then);
        expect(await query(urls.far, 'select type from app.events where id = $1', [id])).toEqual([
          { type: 'tenant.restored' },
        ]);
        expect(
          (await site.operator.get(`/api/v1/tenants/${company.slug}/backups`)).body.items[0].id,
        ).toBe(result.replacedBackupId);
        expect((await company.admin.get('/api/v1/audit/verify')).body.intact).toBe(true);
        expect(await neighboursRows()).toEqual(untouched);
      },
    );

    test.each(['replacing', 'opening'])(
      'as a new tenant that is killed before "%s" shows nothing until it is whole',
      async (phase) => {
        const slug = uniqueSlug();
        const view = () => site.operator.get(`/api/v1/tenants/${slug}`);

        await killedAt(
          phase,
          () => site.operator.post('/api/v1/sandboxes', { backupId, slug, database: 'default' }),
          async () => expectProblem(await view(), 404, 'not_found'),
        );
        expect(await rowsIn(urls.default, await must(view()))).toMatchObject({
          stops: then.stops,
          attachments: then.attachments,
        });
      },
    );
  });

  test('a server that is down affects only its tenants, and a move to it is rolled back', async () => {
    const [near, far] = neighbours;
    const company = await busyCompany(site);
    const hold = await holdAt(urls.default, 'switching');
    const started = await must(act(site, company, 'move', { database: 'far' }));
    await hold.reached();

    await site.without('far', async () => {
      await hold.release();
      expectProblem(await far.admin.get('/api/v1/lines'), 503, 'database_unavailable');
      await must(near.admin.get('/api/v1/lines'));
      await must(site.visitor().get('/health/ready'));
      await eventually(
        'writes to return',
        async () => (await company.line.stop(company.member)).status === 201,
      );
      expect((await site.company()).database).toBe('default');
    });

    await eventually(
      'service to return',
      async () => (await far.admin.get('/api/v1/lines')).status === 200,
    );
    await eventually(
      'the rollback',
      async () =>
        (await site.operator.get(`/api/v1/operations/${started.id}`)).body.status === 'failed',
    );
    expect([await databaseOf(company), await rowsIn(urls.far, company)]).toEqual(['default', {}]);
  });

  test('a move whose source is lost after the switch serves and sends mail, and can be abandoned', async () => {
    const company = await busyCompany(site, { database: 'far' });
    const hold = await holdAt(urls.default, 'clearing the old copy');
    const started = act(site, company, 'move', { database: 'default' });
    const path = `/api/v1/operations/${(await must(started)).id}`;
    await hold.reached();
    expectProblem(await site.operator.post(`${path}/abandon`), 409, 'not_stuck');

    await site.without('far', async () => {
      await hold.release();
      await company.invite('after@example.com');
      await eventually('the mail', () =>
        site.caught.some(({ recipients }) => recipients.includes('after@example.com')),
      );
      await eventually(
        'it to be abandoned',
        async () => (await site.operator.post(`${path}/abandon`)).status === 202,
      );
      await done(site, started);
    });

    expect(await query(urls.default, 'select from pg_subscription')).toEqual([]);
    await eventually(
      'service to return',
      async () => (await neighbours[1].admin.get('/api/v1/lines')).status === 200,
    );
  });

  test('the command line does each in one command, by itself if no worker runs', async () => {
    const company = await busyCompany(site);
    const partywall = async (...args) => {
      const command = run(args, site.settings);
      expect([await command.finished, command.output]).toEqual([0, expect.any(String)]);
      return command.output;
    };

    const [moved, migrated] = await Promise.all([
      partywall('tenant', 'move', company.slug, 'far'),
      run(['migrate'], {
        ...site.settings,
        DATABASE_OWNER_URL: urls.DATABASE_OWNER_URL,
        DATABASE_ADMIN_URL: urls.default,
      }).says('far: up to date'),
    ]);
    expect([moved, migrated.output]).toEqual([
      expect.stringMatching(/only for the cutover[^]*Done/),
      expect.stringContaining('default: up to date'),
    ]);
    const [, backupId] = /backupId: (\S+)/.exec(await partywall('tenant', 'backup', company.slug));
    expect(await partywall('tenant', 'restore', company.slug, backupId)).toContain(
      'replacedBackupId',
    );

    await worker.stop();
    expect(
      await partywall(
        'tenant',
        'delete',
        company.slug,
        '--confirm',
        company.slug,
        '--grace-days',
        '0',
      ),
    ).toContain('"rows":0');
    expect([await rowsIn(urls.far, company), await neighboursRows()]).toEqual([{}, untouched]);
  });
});
