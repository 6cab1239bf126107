import { beforeAll, expect, test } from '@jest/globals';
import { query } from '../harness/database.js';
import { eventually, useCommand } from '../harness/processes.js';
import { describeWithRedis } from '../harness/redis.js';
import { useDeployment } from './deployment.js';

const partywall = useCommand();

describeWithRedis('with the worker apart from the API', () => {
  const site = useDeployment();

  const startWorker = () => partywall(['worker'], site.settings).says('Working');
  const mailTo = (address) => site.caught.filter(({ recipients }) => recipients.includes(address));

  const startApi = () => partywall(['serve', '--no-worker'], site.settings).says('Serving');

  beforeAll(() => partywall(['migrate'], site.settings).says('up to date'));

  test('kill -9 after the commit, and again in the middle of delivery, loses no mail', async () => {
    const api = await startApi();
    const { url } = await (await site.company()).invite('ben@example.com');
    await api.stop('SIGKILL');
    expect(mailTo('ben@example.com')).toEqual([]);

    const delivering = Promise.withResolvers();
    site.screenMail = () => (delivering.resolve(), new Promise(() => undefined));
    const doomed = await startWorker();
    await delivering.promise;
    await doomed.stop('SIGKILL');

    site.screenMail = undefined;
    await startWorker();

    await eventually('the mail', () => mailTo('ben@example.com').length > 0);
    expect(mailTo('ben@example.com').map(({ mail }) => mail.text.includes(url))).toEqual([true]);
  });

  test('a worker that is told to stop finishes the job in hand', async () => {
    await startApi();
    const company = await site.company();
    const [delivering, accepted] = [Promise.withResolvers(), Promise.withResolvers()];
    site.screenMail = () => (delivering.resolve(), accepted.promise);
    await company.invite('carla@example.com');
    const worker = await startWorker();
    await delivering.promise;

    const stopped = worker.stop();
    await company.admin.get('/api/v1/me');
    accepted.resolve();

    expect(await stopped).toBe(0);
    expect(mailTo('carla@example.com')).toHaveLength(1);
    expect(
      await query(
        site.superuserUrl,
        `select state from jobs.job where group_id = $1 and data->>'name' = 'invitation.mail'`,
        [company.id],
      ),
    ).toEqual([]);
  });

  test('a worker goes on by itself after PostgreSQL has been away', async () => {
    await startApi();
    const company = await site.company();
    site.screenMail = undefined;
    const worker = await startWorker();

    await site.without('postgres', () => worker.says('Jobs cannot be fetched'));
    await company.invite('dora@example.com');

    await eventually('the mail', () => mailTo('dora@example.com').length > 0);
    expect(mailTo('dora@example.com')).toHaveLength(1);
  });

  test('"tenant verify" names an event that the owner edited, and exits with 1', async () => {
    await startApi();
    const { id, slug } = await site.company();
    const verify = async (...args) => {
      const run = partywall(['tenant', 'verify', ...args], {
        ...site.settings,
        LOG_LEVEL: 'silent',
      });
      return [await run.finished, run.output];
    };
    expect(await verify(slug)).toEqual([0, expect.stringMatching(/^Intact: 8 events/)]);

    await query(
      site.settings.DATABASE_OWNER_URL,
      `set partywall.tenant_id = '${id}'; update app.events set actor_id = null where sequence = 6`,
    );

    expect(await verify(slug)).toEqual([1, 'NOT INTACT. Event 6 has been edited.\n']);
    expect(JSON.parse((await verify(slug, '--json'))[1]).fault).toMatchObject({
      kind: 'edited',
      sequence: 6,
    });
    expect(await verify('nobody')).toEqual([1, 'There is no such tenant.\n']);
  });
});
