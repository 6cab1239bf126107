import { expect, test } from '@jest/globals';
import { hasRedisServer } from '../../dist/apps/cli/src/local/redis-server.js';
import { startCluster } from './redis-topologies.js';

if (hasRedisServer()) {
  // The suites that are imported here run once more, with all their nodes on a cluster of three.
  const cluster = await startCluster();
  process.env.TEST_REDIS_URL = cluster.url;

  await import('../integration/shared-store.test.js');
  await import('../integration/sign-in.test.js');

  test("tenants' keys have been spread over the cluster", async () => {
    const sizes = await Promise.all(cluster.nodes.map((node) => node.call('dbsize')));

    expect(Math.min(...sizes)).toBeGreaterThan(0);
  });
} else {
  // eslint-disable-next-line jest/no-disabled-tests, jest/expect-expect -- reports the skip, which CI counts
  test.skip('Redis Cluster needs redis-server', () => undefined);
}
