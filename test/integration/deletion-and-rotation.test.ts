import { readdir } from 'node:fs/promises';
import { expect, jest, test } from '@jest/globals';
import { OperationWatch } from '../../apps/api/src/operations/operation-watch.js';
import { TenantRecords } from '../../apps/api/src/tenants/tenant-records.js';
import { runInTenant, TenantSharedStore } from '../../libs/tenancy/src/index.js';
import { must } from '../harness/company.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';
import { act, addDatabase, busyCompany, done, rowsIn } from '../harness/tenant-data.js';

const site = useSite({ nodes: 2, works: true });

const rowsOf = (company) => rowsIn(site.database.superuserUrl, company);
const phoneOn = async ({ port }, { member }) =>
  (await must(member.with({ port }).get('/api/v1/me/contact'))).phone;

test('a deletion waits out its grace, can be cancelled, and then leaves nothing', async () => {
  const [company, neighbour] = [await busyCompany(site), await busyCompany(site)];
  const path = `/api/v1/tenants/${company.slug}/deletion`;
  const chores = () => site.app.get(OperationWatch).doChores();
  await done(site, act(site, company, 'backups'));
  const untouched = await rowsOf(neighbour);

  expectProblem(await site.operator.put(path, { confirm: neighbour.slug }), 400, 'invalid_input');
  const planned = await must(site.operator.put(path, { confirm: company.slug }));
  expect(Math.round((Date.parse(planned.deleteAt) - Date.now()) / 86_400_000)).toBe(30);
  await chores();
  expectProblem(await company.admin.get('/api/v1/lines'), 403, 'tenant_suspended');
  expectProblem(await act(site, company, 'resume'), 409, 'deletion_planned');

  await must(site.operator.delete(path));
  await must(act(site, company, 'resume'));
  await must(company.line.stop(company.member));
  await must(company.admin.get('/api/v1/audit/verify'));

  await must(site.operator.put(path, { confirm: company.slug, graceDays: 1 }));
  await site.database.asSuperuser('update control.tenants set delete_at = now() where id = $1', [
    company.id,
  ]);
  await chores();
  const [operation] = (await must(site.operator.get(`/api/v1/operations?tenant=${company.slug}`)))
    .items;
  const { kind, result } = await done(site, { status: 200, body: operation });

  expect([kind, result]).toEqual([
    'delete',
    { left: { rows: 0, jobs: 0, redisKeys: 0, backups: 0, controlRows: 0 }, unreachable: [] },
  ]);
  expectProblem(await company.admin.get('/api/v1/lines'), 404, 'unknown_tenant');
  expect(await rowsOf(company)).toEqual({});
  expect(await readdir(site.environment.BACKUP_DIR)).not.toContain(company.id);
  expect(
    await runInTenant(company, () =>
      site.app.get(TenantSharedStore).membersOf(`sessions-of:${company.admin.id}`),
    ),
  ).toEqual([]);
  expect(
    await site.database.asSuperuser(
      `select from control.tenant_keys where tenant_id = $1 union all select from control.checkpoints where tenant_id = $1
       union all select from jobs.job where group_id = $1::text`,
      [company.id],
    ),
  ).toEqual([]);

  await must(neighbour.admin.get('/api/v1/lines'));
  expect(await rowsOf(neighbour)).toEqual(untouched);
});

test("a tenant's new key holds on every node at once, and its log and old backups still open", async () => {
  const [company, neighbour] = [await busyCompany(site), await busyCompany(site)];
  const backup = await done(site, act(site, company, 'backups'));
  const untouched = await rowsOf(neighbour);
  await Promise.all(site.nodes.map((node) => phoneOn(node, company)));

  expect((await done(site, act(site, company, 'rotate-key'))).result).toEqual({
    generation: 2,
    secrets: 2,
  });

  for (const node of site.nodes) {
    expect(await phoneOn(node, company)).toBe('+4930901820');
    await must(company.visitor().with({ port: node.port }).signIn(company.admin.email));
    const last =
      'select key_generation from app.events where tenant_id = $1 order by sequence desc limit 1';
    expect(await site.database.asSuperuser(last, [company.id])).toEqual([{ key_generation: 2 }]);
  }
  expect(Object.values(await rowsOf(company)).join()).not.toMatch(/"encrypted_\w+": "1\./);

  await done(site, act(site, company, 'restore', { backupId: backup.id }));
  expect((await company.admin.get('/api/v1/audit/verify')).body.intact).toBe(true);
  expect(await rowsOf(neighbour)).toEqual(untouched);
});

test('a deletion without grace names its operation, even if a worker found it due first', async () => {
  const { slug } = await site.company();
  const records = site.app.get(TenantRecords);
  const inside = records.inside.bind(records);
  jest.spyOn(records, 'inside').mockImplementationOnce(async (...args) => {
    await inside(...args);
    await site.app.get(OperationWatch).doChores();
  });

  const planned = site.operator.put(`/api/v1/tenants/${slug}/deletion`, {
    confirm: slug,
    graceDays: 0,
  });

  expect((await must(planned)).operationId).not.toBeNull();
  expect((await done(site, planned)).kind).toBe('delete');
});

test('the master key is replaced node by node, and the old one is then not needed', async () => {
  const company = await busyCompany(site);
  const backup = await done(site, act(site, company, 'backups'));
  const [old, fresh] = [site.environment.MASTER_KEY, crypto.randomUUID()];
  const prepared = await site.addNode({ SPARE_MASTER_KEYS: fresh }, { works: false });
  await Promise.all(site.nodes.splice(0, 2).map(({ app }) => app.close()));

  await expect(site.addNode({ MASTER_KEY: fresh })).rejects.toThrow(/MASTER_KEY/);
  const switched = await site.addNode({ MASTER_KEY: fresh, SPARE_MASTER_KEYS: old });
  let through = { ...site, operator: site.operator.with({ port: switched.port }) };
  expect((await through.operator.get('/api/v1/master-key')).body.underIt).toBe(0);
  expect(
    (await done(through, through.operator.post('/api/v1/master-key/rotate'))).result.underOthers,
  ).toBe(0);
  expect(await phoneOn(prepared, company)).toBe('+4930901820');

  await site.nodes.pop().app.close();
  const last = await site.addNode({ MASTER_KEY: fresh });
  through = { ...site, operator: site.operator.with({ port: last.port }) };
  await addDatabase(through, 'east');
  await done(through, act(through, company, 'restore', { backupId: backup.id }));
  expect(await phoneOn(last, company)).toBe('+4930901820');
});
