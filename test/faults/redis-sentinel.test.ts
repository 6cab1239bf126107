import { expect, test } from '@jest/globals';
import { hasRedisServer } from '../../dist/apps/cli/src/local/redis-server.js';
import { startSentinel } from './redis-topologies.js';

if (hasRedisServer()) {
  const { master, replica, url } = await startSentinel();
  process.env.TEST_REDIS_URL = url;

  // The harness reads that setting as it is loaded.
  const { must } = await import('../harness/company.js');
  const { watch } = await import('../harness/live.js');
  const { eventually } = await import('../harness/processes.js');
  const { useSite } = await import('../harness/site.js');
  const site = useSite({ nodes: 2 });

  test('sessions outlive a failover, and what was revoked does not come back with a replica that lagged', async () => {
    const company = await site.company();
    const [stays, leaves, demoted] = [
      await company.join('stays'),
      await company.join('leaves'),
      await company.join('demoted', ['admin']),
    ];
    const copied = company.visitor().with({ headers: { cookie: leaves.cookieHeader() } });
    const statuses = async () => {
      const calls = site.nodes.flatMap(({ port }) => [
        stays.with({ port }).get('/api/v1/lines'),
        copied.with({ port }).get('/api/v1/lines'),
        demoted.with({ port }).get('/api/v1/audit'),
      ]);
      return (await Promise.all(calls)).map(({ status }) => status);
    };
    expect(await statuses()).toEqual(Array(6).fill(200));

    // The replica gets all so far, and then no more.
    await master.call('set', 'mark', '1');
    await eventually('the replica to catch up', () => replica.call('get', 'mark'));
    await replica.call('config', 'set', 'masterauth', 'wrong');
    await master.call('client', 'kill', 'type', 'replica');
    await must(leaves.post('/auth/logout'));
    await must(company.admin.put(`/api/v1/members/${demoted.id}/roles`, { roles: [] }));

    await master.stop();
    await eventually('service to return', async () => !(await statuses()).includes(503));

    expect(await statuses()).toEqual([200, 401, 403, 200, 401, 403]);
    const stream = await watch(stays.with({ port: site.nodes[1].port }));
    await must(company.admin.post('/api/v1/lines', { name: 'After' }));
    await stream.until('line.opened');
    stream.close();
  });

  // Its nodes were started before the failover, and it runs after it.
  await import('../integration/sign-in.test.js');
} else {
  // eslint-disable-next-line jest/no-disabled-tests, jest/expect-expect -- reports the skip, which CI counts
  test.skip('Redis Sentinel needs redis-server', () => undefined);
}
