import { expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { testedDraft } from '../harness/connections.js';
import { directoryOf } from '../harness/integrations.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew } from '../harness/stops.js';

const site = useSite();

test("a member's sessions are listed, and ended one by one or all at once", async () => {
  const company = await site.company();
  const laptop = await company.join('ben');
  const phone = company.visitor().with({ headers: { 'user-agent': 'Phone' } });
  await must(phone.signIn(laptop.email));
  const path = `/api/v1/members/${laptop.id}/sessions`;
  const statuses = async () => [
    (await phone.get('/api/v1/me')).status,
    (await laptop.get('/api/v1/me')).status,
  ];

  const { items } = await must(company.admin.get(path));
  expect(items).toMatchObject([{ userAgent: 'Phone', isCurrent: false }, { userAgent: '' }]);
  const cookie = phone.cookieHeader().replace(/=.*/, `=${items[0].id}`);
  expectProblem(
    await company.visitor().get('/api/v1/me', { headers: { cookie } }),
    401,
    'not_signed_in',
  );

  await must(company.admin.delete(`${path}/${items[0].id}`));
  expect(await statuses()).toEqual([401, 200]);

  await must(company.admin.delete(path));
  expect(await statuses()).toEqual([401, 401]);
  expect((await must(company.admin.get(path))).items).toEqual([]);
});

test('members are filtered by role and by whether they are active', async () => {
  const company = await site.company();
  await must(company.admin.post(`/api/v1/members/${(await company.join('ben')).id}/deactivate`));
  const names = async (query) =>
    (await must(company.admin.get(`/api/v1/members?${query}`))).items.map(({ name }) => name);

  expect([
    await names('role=admin'),
    await names('active=false'),
    await names('role=member&active=true'),
  ]).toEqual([['Admin'], ['Ben'], []]);
});

test("the filter by role finds those who hold it through a group, and not another tenant's", async () => {
  const [company, other] = [await site.company(), await site.company()];
  for (const each of [company, other]) {
    const scim = await directoryOf(each);
    const group = await scim.addGroup('Leads', [await scim.addUser(`lead@${each.slug}.test`)]);
    await scim.addUser(`hand@${each.slug}.test`);
    await must(each.admin.put(`/api/v1/directory/groups/${group.id}/roles`, { roles: ['admin'] }));
  }

  const { items } = await must(company.admin.get('/api/v1/members?holds=admin'));
  const byHand = await must(company.admin.get('/api/v1/members?role=admin'));

  expect(byHand.items).toMatchObject([{ id: company.admin.id }]);
  expect(items).toMatchObject([
    { id: company.admin.id },
    { name: `lead@${company.slug}.test`, roles: ['member'], mappedRoles: ['admin'] },
  ]);
});

test('an erased member is in no table, while their stops and the audit chain stay whole', async () => {
  const company = await site.company();
  const { admin } = company;
  await company.invite(`zebedee@${company.slug}.test`);
  const zebedee = await company.join('zebedee');
  const line = await lineWithCrew(company, [zebedee]);
  await must(
    zebedee.put('/api/v1/me/contact', {
      phone: '555 0100',
      whereabouts: "Zebedee's bench",
      notices: [],
    }),
  );
  await must(line.stop(zebedee));
  await must(admin.patch(line.path, { name: 'Other' }, { headers: { 'idempotency-key': 'k' } }));
  await testedDraft(company, { issuer: site.issuer }, zebedee.email);

  await must(admin.post(`/api/v1/members/${zebedee.id}/erase`));

  const tables = await site.database.asSuperuser(
    `select schemaname || '.' || tablename as name from pg_tables where schemaname in ('app', 'control', 'jobs')`,
  );
  const rows = await site.database.asSuperuser(
    tables.map(({ name }) => `select t::text from ${name} t`).join(' union all '),
  );
  expect(rows.filter(({ t }) => /zebedee/i.test(t))).toEqual([]);

  expect((await must(admin.get('/api/v1/stops'))).items).toMatchObject([
    { problem: 'Jam', stoppedBy: { name: 'Erased member' } },
  ]);
  expect((await must(admin.get('/api/v1/audit/verify'))).intact).toBe(true);
  expect((await admin.get(line.path)).body.crew).toEqual([]);
  expectProblem(await zebedee.get('/api/v1/me'), 401, 'not_signed_in');
  expectProblem(await zebedee.signIn(zebedee.email), 403, 'not_invited');
  expectProblem(await admin.post(`/api/v1/members/${zebedee.id}/reactivate`), 409, 'member_erased');
  expectProblem(await admin.post(`/api/v1/members/${admin.id}/erase`), 409, 'last_admin');
});

test('a resent invitation works by its new link only, even if it had expired', async () => {
  const company = await site.company();
  const old = await company.invite('ben@example.com');
  await site.database.asSuperuser('update app.invitations set expires_at = now() where id = $1', [
    old.id,
  ]);

  const fresh = await must(company.admin.post(`/api/v1/invitations/${old.id}/resend`));

  expectProblem(await company.visitor().signIn('ben@example.com', old.url), 403, 'not_invited');
  expect((await company.visitor().signIn('ben@example.com', fresh.url)).status).toBe(303);
  expectProblem(
    await company.admin.post(`/api/v1/invitations/${old.id}/resend`),
    409,
    'invitation_used',
  );
});
