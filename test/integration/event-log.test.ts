import { expect, test } from '@jest/globals';
import { EntityManager } from '@mikro-orm/postgresql';
import { Line, Name } from '@partywall/domain';
import { Lines, UnitOfWork } from '../../apps/api/src/index.js';
import { toProblem } from '../../apps/api/src/http/to-problem.js';
import { must } from '../harness/company.js';
import { useSite } from '../harness/site.js';

const site = useSite({ nodes: 2 });
const logOf = (company) =>
  site.database.asSuperuser(
    'select *, sequence::int from app.events where tenant_id = $1 order by events.sequence',
    [company.id],
  );

test("a tenant's log tells its story in order, with who did each thing", async () => {
  const company = await site.company();
  const { headers } = await company.admin.post('/api/v1/lines', { name: 'Packing' });

  const log = await logOf(company);

  expect(log.map((event) => `${event.sequence} ${event.type} by ${event.actor_type}`)).toEqual([
    '1 tenant.created by operator',
    '2 role.created by operator',
    '3 role.created by operator',
    '4 connection.added by operator',
    '5 invitation.issued by operator',
    '6 member.joined by member',
    '7 invitation.accepted by member',
    '8 member.signed_in by member',
    '9 line.opened by member',
  ]);
  expect(log.at(-1)).toMatchObject({
    actor_id: company.admin.id,
    request_id: headers['x-request-id'],
    data: { name: 'Packing' },
  });
});

test('a rollback leaves neither the change nor its event, and no gap', async () => {
  const company = await site.company();
  const before = await logOf(company);

  const failing = site.inside(company, () =>
    site.app.get(UnitOfWork).run(async () => {
      await site.app.get(Lines).open(Name.of('Never'));
      await site.app.get(EntityManager).flush();
      throw new Error('second thoughts');
    }),
  );
  await expect(failing).rejects.toThrow('second thoughts');
  await must(company.admin.post('/api/v1/lines', { name: 'Packing' }));

  expect((await must(company.admin.get('/api/v1/lines'))).items).toMatchObject([
    { name: 'Packing' },
  ]);
  expect((await logOf(company)).slice(before.length)).toMatchObject([
    { sequence: before.length + 1, data: { name: 'Packing' } },
  ]);
});

test('two nodes that write by turns and at once, each unaware of the other, leave one unbroken chain', async () => {
  const company = await site.company();
  const before = (await logOf(company)).length;
  const open = (turn) =>
    must(
      company.admin
        .with({ port: site.nodes[turn % 2].port })
        .post('/api/v1/lines', { name: 'Press' }),
    );

  for (const turn of [0, 0, 1, 1, 0]) {
    await open(turn);
  }
  await Promise.all(Array.from({ length: 20 }, (_, turn) => open(turn)));

  expect((await logOf(company)).map(({ sequence }) => sequence)).toEqual(
    Array.from({ length: before + 25 }, (_, index) => index + 1),
  );
  expect(await must(company.admin.get('/api/v1/audit/verify'))).toMatchObject({ intact: true });
});

test('the answer to opening a line is what reading it gives', async () => {
  const { admin } = await site.company();
  const line = await must(admin.post('/api/v1/lines', { name: ' Press ', allowedMinutes: 9 }));

  expect(line).toEqual(await must(admin.get(`/api/v1/lines/${line.id}`)));
});

test("entries that follow another tenant's head are added to neither log", async () => {
  const [company, neighbour] = [await site.company(), await site.company()];
  const before = [await logOf(company), await logOf(neighbour)];
  const { sequence, hash } = before[1].at(-1);
  const entries = JSON.stringify([{ sequence: sequence + 1, previousHash: hash, hash: 'planted' }]);

  const head = await site.inside(company, () =>
    site.app.get(EntityManager).execute('select hash from partywall.append_events(?)', [entries]),
  );

  expect(head).toEqual([{ hash: before[0].at(-1).hash }]);
  expect([await logOf(company), await logOf(neighbour)]).toEqual(before);
});

test('an update on top of a stale read is a conflict, not a lost update', async () => {
  const company = await site.company();
  const { id } = await must(company.admin.post('/api/v1/lines', { name: 'First' }));

  const stale = site.inside(company, () =>
    site.app.get(UnitOfWork).run(async () => {
      const line = await site.app.get(EntityManager).findOneOrFail(Line, id);
      await must(company.admin.patch(`/api/v1/lines/${id}`, { name: 'Second' }));
      line.rename(Name.of('Stale'));
    }),
  );

  expect((await stale.catch(toProblem)).code).toBe('conflict');
  expect((await company.admin.get(`/api/v1/lines/${id}`)).body.name).toBe('Second');
});

test.each([
  `update app.events set type = 'x'`,
  'delete from app.events',
  'truncate app.events',
  'delete from app.log_heads',
  'delete from control.checkpoints',
  'update control.checkpoints set sequence = 0',
  `update control.tenant_keys set wrapped = ''`,
  'delete from control.operator_events',
])('the runtime role may not %s', async (sql) => {
  const company = await site.company();

  await expect(
    site.inside(company, () => site.app.get(EntityManager).execute(sql)),
  ).rejects.toThrow('permission denied');
});

test('an aggregate that is deleted still has its last events recorded', async () => {
  const company = await site.company();
  const { id } = await must(company.admin.post('/api/v1/lines', { name: 'Brief' }));
  const em = site.app.get(EntityManager);

  await site.inside(company, () =>
    site.app.get(UnitOfWork).run(async () => {
      const line = await em.findOneOrFail(Line, id);
      line.archive();
      await em.remove(line).flush();
    }),
  );

  expect((await logOf(company)).at(-1)).toMatchObject({ type: 'line.archived', subject_id: id });
});
