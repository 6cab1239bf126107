import { expect, jest, test } from '@jest/globals';
import { EntityManager } from '@mikro-orm/postgresql';
import { KeyUsers } from '../../apps/api/src/api-keys/key-users.js';
import { toProblem } from '../../apps/api/src/http/to-problem.js';
import { must } from '../harness/company.js';
import { programOf } from '../harness/integrations.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';

const site = useSite({
  nodes: 2,
  settings: {
    RATE_LIMIT_PER_MINUTE: '20',
    TRUSTED_PROXIES: '127.0.0.1',
    STATEMENT_TIMEOUT_SECONDS: '2',
  },
});

async function statuses(count, visitor, headers = {}) {
  const answers = [];
  while (answers.length < count) {
    const { port } = site.nodes[answers.length % 2];
    answers.push((await visitor.with({ port }).get('/api/v1/me', { headers })).status);
  }
  return answers;
}

test("members and keys share one allowance over all nodes, are told of it, and do not touch another tenant's", async () => {
  const [company, neighbour] = [await site.company(), await site.company()];
  const program = await programOf(company, []);
  const { headers } = await company.admin.get('/api/v1/me');
  expect([headers['ratelimit-policy'], headers.ratelimit]).toEqual([
    '"members";q=20;w=60',
    expect.stringMatching(/^"members";r=17;t=\d+$/),
  ]);

  expect(await statuses(19, program)).toEqual([...Array(17).fill(200), 429, 429]);
  const refused = await company.admin.get('/api/v1/me');
  expectProblem(refused, 429, 'too_many_requests');
  expect(refused.headers.ratelimit).toBe(`"members";r=0;t=${refused.headers['retry-after']}`);
  await must(neighbour.admin.get('/api/v1/me'));

  await must(
    site.operator.put(`/api/v1/tenants/${company.slug}/plan`, {
      limits: { requestsPerMinute: 100 },
      featuresOff: [],
    }),
  );
  expect(await statuses(2, company.admin)).toEqual([200, 200]);
});

test("strangers, with or without made-up credentials, spend neither the members' allowance nor each other's", async () => {
  const company = await site.company();
  const from = (address, rest = {}) => ({ 'x-forwarded-for': address, ...rest });

  expect(
    (
      await statuses(
        21,
        company.visitor(),
        from('2001:db8::1', { authorization: 'Bearer pwk_made-up' }),
      )
    ).slice(-2),
  ).toEqual([401, 429]);
  expect(await statuses(1, company.visitor(), from('2001:db8::2'))).toEqual([429]);
  expect(await statuses(1, company.visitor(), from('192.0.2.7'))).toEqual([401]);
  expect(await statuses(1, company.admin, from('2001:db8::1'))).toEqual([200]);
});

test('past their limit, made-up tokens are not looked up, and a key in use at the same address still works', async () => {
  const company = await site.company();
  const [program, address] = [await programOf(company, []), { 'x-forwarded-for': '192.0.2.9' }];
  const madeUp = { ...address, authorization: 'Bearer pwk_made-up' };
  expect(await statuses(2, program, address)).toEqual([200, 200]);
  await must(program.get('/', { headers: address }));
  expect(await statuses(19, company.visitor(), madeUp)).toEqual(Array(19).fill(401));

  const lookups = site.nodes.map(({ app }) => jest.spyOn(app.get(KeyUsers), 'find'));
  expect(await statuses(4, company.visitor(), madeUp)).toEqual(Array(4).fill(429));
  expect(lookups.flatMap(({ mock }) => mock.calls)).toEqual([]);

  expect(await statuses(2, program, address)).toEqual([200, 200]);
});

test('a key that has spent the allowance can still be revoked, and members can still sign out', async () => {
  const company = await site.company();
  const program = await programOf(company, []);
  const [{ id }] = (await must(company.admin.get('/api/v1/api-keys'))).items;
  expect((await statuses(20, program)).at(-1)).toBe(429);

  const revoked = await company.admin.delete(`/api/v1/api-keys/${id}`);
  expect([revoked.status, revoked.headers['ratelimit-policy']]).toEqual([
    204,
    '"revocations";q=20;w=60',
  ]);
  expect(await statuses(1, program)).toEqual([401]);
  expect((await company.admin.post('/auth/logout')).status).toBe(200);
});

test("a key that is known at one tenant earns no lookup at another, and revocations count in one's own", async () => {
  const [company, neighbour] = [await site.company(), await site.company()];
  const [program, address] = [await programOf(company, []), { 'x-forwarded-for': '192.0.2.9' }];
  expect(await statuses(2, program, address)).toEqual([200, 200]);
  await statuses(20, neighbour.visitor(), address);

  const lookups = site.nodes.map(({ app }) => jest.spyOn(app.get(KeyUsers), 'find').mockClear());
  expect(await statuses(2, program.with({ base: neighbour.visitor().base }), address)).toEqual([
    429, 429,
  ]);
  expect(lookups.flatMap(({ mock }) => mock.calls)).toEqual([]);

  for (const { admin } of [company, neighbour]) {
    expect((await admin.post('/auth/logout')).headers.ratelimit).toMatch(/^"revocations";r=19;/);
  }
});

test('a statement that takes too long is cancelled, inside a transaction or not', async () => {
  const em = site.app.get(EntityManager);
  const sleep = () => em.execute('select pg_sleep(60)');

  const outcomes = await site.inside(await site.company(), () =>
    Promise.allSettled([sleep(), em.transactional(sleep)]),
  );

  expect(outcomes.map(({ reason }) => toProblem(reason).code)).toEqual([
    'database_busy',
    'database_busy',
  ]);
});
