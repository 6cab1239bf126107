import { Agent } from 'node:http';
import { expect, test } from '@jest/globals';
import { freePort } from '../../apps/cli/src/listening.js';
import { must } from '../harness/company.js';
import { directoryOf } from '../harness/integrations.js';
import { watch } from '../harness/live.js';
import { expectProblem } from '../harness/problems.js';
import { eventually, useCommand } from '../harness/processes.js';
import { describeWithRedis } from '../harness/redis.js';
import { useDeployment } from './deployment.js';

describeWithRedis('a large directory', () => {
  // On the built command, which is several times faster than the same code inside jest.
  const site = useDeployment();
  const run = useCommand();

  const OFF = { op: 'replace', path: 'active', value: false };
  const ON = { ...OFF, value: true };
  const me = (person) => person.get('/api/v1/me');

  test('of 5,000 provisioned people in one group, one signs in, and each dialect of deactivation locks them out', async () => {
    await run(['migrate'], site.settings).finished;
    const [, other] = await Promise.all([
      site.serve(run),
      site.serve(run, { PORT: await freePort() }),
    ]);
    const company = await site.company();
    const agent = new Agent({ keepAlive: true, maxSockets: 4 });
    const scim = await directoryOf(company, { agent });
    const users = await Promise.all(
      Array.from({ length: 5000 }, (_, n) => scim.addUser(`p${n}@corp.test`)),
    );
    const group = await scim.addGroup('Everyone', users);
    await must(
      company.admin.post('/api/v1/roles', { name: 'auditor', permissions: ['audit:read'] }),
    );
    await must(
      company.admin.put(`/api/v1/directory/groups/${group.id}/roles`, { roles: ['auditor'] }),
    );

    expect(group.members).toHaveLength(5000);
    expect((await scim.get('/Users?startIndex=4951')).body).toMatchObject({
      totalResults: 5000,
      itemsPerPage: 50,
    });

    const user = users[4321];
    const path = `/Users/${user.id}`;
    const dialects = [
      () => scim.change(path, { op: 'Replace', path: 'active', value: 'False' }),
      () => scim.change(path, OFF),
      () => scim.change(path, { op: 'replace', value: { active: false } }),
      () => scim.put(path, { ...user, active: false }),
      () => scim.delete(path),
    ];

    for (const deactivate of dialects) {
      await must(scim.change(path, ON));
      const person = company.visitor().with({ port: other.port });
      await must(person.signIn(user.externalId));
      expect((await me(person)).body.roles).toEqual(['auditor', 'member']);
      const stream = await watch(person);

      await must(deactivate());

      expectProblem(await me(person), 401, 'not_signed_in');
      expectProblem(await company.visitor().signIn(user.externalId), 403, 'member_deactivated');
      await eventually('the stream to end', () => stream.hasEnded);
    }
    agent.destroy();
  }, 400_000);
});
