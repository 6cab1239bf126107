import { describe, expect, test } from '@jest/globals';
import { TenantDirectory, currentTenant } from '@partywall/tenancy';
import { ControlPlane } from '../../apps/api/src/database/control-plane.js';
import { StoredTenants } from '../../apps/api/src/tenants/stored-tenants.js';
import { must, orderFor, uniqueSlug } from '../harness/company.js';
import { expectProblem, statusesOf } from '../harness/problems.js';
import { useSite } from '../harness/site.js';

const site = useSite({ nodes: 2 });
const onboard = (details = {}) =>
  site.operator.post('/api/v1/tenants', orderFor(site.issuer, details));
const sql = (text, params = []) => site.database.asSuperuser(text, params);

async function rowCounts() {
  const tables = await sql(
    `select schemaname || '.' || tablename as name from pg_tables where schemaname in ('app', 'control')`,
  );
  return sql(
    tables
      .map(({ name }) => `select '${name}' as name, count(*) from ${name}`)
      .join(' union all ') + ' order by 1',
  );
}

/** Makes writes to a table fail while `work` runs. */
async function sabotaging(when, work) {
  await sql(`create function public.sabotage() returns trigger language plpgsql as $$ begin raise 'sabotage'; end $$;
             create trigger sabotage before ${when} for each row execute function public.sabotage()`);
  try {
    return await work();
  } finally {
    await sql('drop function public.sabotage cascade');
  }
}

describe('onboarding', () => {
  test('answers with the address, the redirect URIs and the first invitation', async () => {
    const slug = uniqueSlug();
    const url = site.url.replace('//', `//${slug}.`);

    const { status, body } = await onboard({
      slug: slug.toUpperCase(),
      adminEmail: 'ada@example.com',
    });

    expect(status).toBe(201);
    expect(body).toMatchObject({
      slug,
      url,
      status: 'active',
      database: 'default',
      timeZone: 'UTC',
      redirectUris: [`${url}/auth/callback`, `${site.url}/t/${slug}/auth/callback`],
      invitation: { url: `${url}/auth/login?invitation=${body.invitation.token}` },
    });
    expect((await site.operator.get(`/api/v1/tenants/${slug}`)).body).toEqual({
      ...body,
      invitation: undefined,
    });
  });

  test('is seen at once by a node that had just found no such tenant', async () => {
    const slug = uniqueSlug();
    const visitor = site.visitor(`${site.url}/t/${slug}`).with({ port: site.nodes[1].port });
    expectProblem(await visitor.get('/auth/login'), 404, 'unknown_tenant');

    await must(onboard({ slug }));

    expect((await visitor.get('/auth/login')).status).toBe(302);
  });

  test('names every field that is wrong', async () => {
    const refusal = await onboard({
      slug: 'www',
      name: '',
      timeZone: 'Nowhere',
      adminEmail: 'x',
      connection: { clientId: '' },
    });

    expectProblem(refusal, 400, 'invalid_input');
    expect(refusal.body.errors.map(({ path }) => path)).toEqual([
      'slug',
      'name',
      'timeZone',
      'adminEmail',
      'connection.clientId',
    ]);
  });

  test('gives a slug to one of several who ask at the same moment', async () => {
    const slug = uniqueSlug();
    const isFree = async () =>
      (await must(site.operator.get(`/api/v1/slug-check?slug=${slug}`))).available;
    expect(await isFree()).toBe(true);

    const answers = await Promise.all([1, 2, 3, 4].map(() => onboard({ slug })));

    expect(statusesOf(answers)).toEqual([201, 409, 409, 409]);
    expect(await isFree()).toBe(false);
  });

  test('of more tenants at once than the pools have connections succeeds for all', async () => {
    const answers = await Promise.all(Array.from({ length: 25 }, () => onboard()));

    expect(statusesOf(answers)).toEqual(Array(25).fill(201));
  });

  test('leaves nothing when the provider is wrong', async () => {
    const before = await rowCounts();

    expectProblem(
      await onboard({ connection: { issuer: site.provider.issuer('missing') } }),
      400,
      'discovery_invalid',
    );

    expect(await rowCounts()).toEqual(before);
  });

  test('leaves nothing when its last write to the tenant plane fails, and can be repeated', async () => {
    const slug = uniqueSlug();
    const before = await rowCounts();

    const failure = await sabotaging('insert on app.events', () => onboard({ slug }));

    expectProblem(failure, 500, 'internal_error');
    expect(failure.text).not.toContain('sabotage');
    expect(await rowCounts()).toEqual(before);
    expect((await onboard({ slug })).status).toBe(201);
  });

  test.each([
    [
      'before the tenant plane committed is undone',
      ['insert on app.events', 'delete on control.tenants'],
      404,
    ],
    ['after the tenant plane committed is finished', ['update on control.tenants'], 200],
  ])('that broke off %s by the next node to start', async (_, faults, status) => {
    const slug = uniqueSlug();
    const triggers = faults.join(
      ' for each row execute function public.sabotage(); create trigger second before ',
    );
    await sabotaging(triggers, () => onboard({ slug }));
    expectProblem(
      await site.visitor(`${site.url}/t/${slug}`).get('/auth/login'),
      404,
      'unknown_tenant',
    );
    expect(
      await sql(
        `update control.tenants set created_at = now() - interval '1 minute' where slug = $1 returning status`,
        [slug],
      ),
    ).toEqual([{ status: 'provisioning' }]);

    await site.addNode();

    expect((await site.operator.get(`/api/v1/tenants/${slug}`)).status).toBe(status);
    expect(await sql(`select slug from control.tenants where status = 'provisioning'`)).toEqual([]);
  });
});

test('suspension closes a tenant on every node at once, and resuming opens it as it was', async () => {
  const [company, neighbour] = [await site.company(), await site.company()];
  const admin = company.admin.with({ port: site.nodes[1].port });
  await must(admin.get('/api/v1/me'));

  expect((await site.operator.post(`/api/v1/tenants/${company.slug}/suspend`)).body.status).toBe(
    'suspended',
  );
  expectProblem(await admin.get('/api/v1/me'), 403, 'tenant_suspended');
  expectProblem(await admin.get('/auth/login'), 403, 'tenant_suspended');
  expect((await admin.open('/')).text).toContain('Organisation suspended');
  expect((await neighbour.admin.get('/api/v1/me')).status).toBe(200);

  expect((await site.operator.post(`/api/v1/tenants/${company.slug}/resume`)).body.status).toBe(
    'active',
  );
  expect((await admin.get('/api/v1/me')).status).toBe(200);

  const expected = ['tenant.created', 'tenant.suspended', 'tenant.resumed'].map((type) => ({
    type,
    actor_type: 'operator',
  }));
  for (const log of ['app.events', 'control.operator_events']) {
    expect(
      await sql(`select type, actor_type from ${log} where subject_id = $1 order by at`, [
        company.id,
      ]),
    ).toEqual(expected);
  }
});

test('paging and the round of all tenants each visit every tenant once', async () => {
  await Promise.all([onboard(), onboard(), onboard()]);
  const all = (await sql('select slug from control.tenants order by slug')).map(({ slug }) => slug);

  const paged = [];
  for (let next = ''; next !== null;) {
    const page = await must(site.operator.get(`/api/v1/tenants?limit=2&cursor=${next}`));
    paged.push(...page.items.map(({ slug }) => slug));
    next = page.next;
  }
  const visited = [];
  await site.app.get(TenantDirectory).dangerouslyVisitEveryTenant('to count them', async () => {
    visited.push(currentTenant().slug);
  });

  expect(paged).toEqual(all);
  expect(visited.sort()).toEqual([...all].sort());
  expect(site.logs).toContainEqual(
    expect.objectContaining({ msg: 'Visiting every tenant: to count them' }),
  );
});

test('no secret is in the database or the log as it was given', async () => {
  const company = await site.company();
  const invitation = await company.invite('ben@example.com');
  const tables = await sql(
    `select schemaname || '.' || tablename as name from pg_tables where schemaname in ('app', 'control')`,
  );
  const rows = await sql(
    tables.map(({ name }) => `select t::text from ${name} t`).join(' union all '),
  );
  const kept = JSON.stringify([rows, site.logs]);

  expect(kept).toContain('ben@example.com');
  const { MASTER_KEY, OPERATOR_TOKEN } = site.environment;
  const session = company.admin.cookieHeader().split('=')[1];
  for (const secret of [
    'development-secret',
    invitation.token,
    company.invitation.token,
    session,
    MASTER_KEY,
    OPERATOR_TOKEN,
  ]) {
    expect(kept).not.toContain(secret);
  }
});

test('a node with another master key does not start', async () => {
  await must(onboard());

  await expect(site.addNode({ MASTER_KEY: 'x'.repeat(32) })).rejects.toThrow(/^MASTER_KEY: /);
});

test('someone who signs out during a suspension stays signed out after it', async () => {
  const { slug, admin } = await site.company();
  const headers = { cookie: admin.cookieHeader() };
  await must(site.operator.post(`/api/v1/tenants/${slug}/suspend`));

  await must(admin.post('/auth/logout'));
  await must(site.operator.post(`/api/v1/tenants/${slug}/resume`));

  expectProblem(await admin.get('/api/v1/me', { headers }), 401, 'not_signed_in');
});

test.each([
  `update control.tenants set status = 'suspended' where id = $1`,
  `update control.tenants set key_generation = 2 where id = $1`,
  `update control.slugs set slug = slug || '-x' where tenant_id = $1`,
])('the fingerprint that backs up the cache shows "%s"', async (sql) => {
  const { id } = await site.company();
  const store = new StoredTenants(site.app.get(ControlPlane));
  const before = await store.fingerprint();
  expect(await store.fingerprint()).toBe(before);

  await site.database.asSuperuser(sql, [id]);

  expect(await store.fingerprint()).not.toBe(before);
});
