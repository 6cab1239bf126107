import { afterAll, describe, expect, test } from '@jest/globals';
import pg from 'pg';
import { must } from '../harness/company.js';
import { programOf } from '../harness/integrations.js';
import { insiderFor, routesOf, sampleOf } from '../harness/route-samples.js';
import { startSite } from '../harness/site.js';

// Started here, not in beforeAll, because the tests are made from its route table.
const site = await startSite();
const inspector = new pg.Client(site.database.superuserUrl);
await inspector.connect();
afterAll(() => inspector.end().then(() => site.stop()));

const ours = await site.company();
const theirs = await site.company();
const operator = site.visitor(`${site.url}/operator`);
await must(operator.signIn('operator@partywall.test'));

const { permissions } = await must(ours.admin.get('/api/v1/me'));
const ourProgram = await programOf(ours, permissions);
const roleless = await ours.join('roleless', []);

const routes = routesOf(site);
const each = (filter) => routes.filter(filter).map((route) => [route.name, route]);

/** A session's token under the cookie name that `target` reads, as its holder could send it. */
const transplant = (source, target) => ({
  cookie: `${target.cookieHeader().split('=')[0]}=${source.cookieHeader().split('=')[1]}`,
});

// A refused SCIM request is noted for the admin, and changes nothing else.
const tables = await site.database.asSuperuser(
  `select tablename from pg_tables where schemaname = 'app' and tablename <> 'directory_requests'`,
);
const ALL_ROWS = tables
  .map(
    ({ tablename }) =>
      `select (to_jsonb(t) - 'last_used_at')::text as row from app.${tablename} t where tenant_id = $1`,
  )
  .join(' union all ');

/** A digest, as the rows grow with every test. */
async function rowsOf(company) {
  const text = `select count(*), sum(hashtextextended(row, 0)) from (${ALL_ROWS}) everything`;
  return (await inspector.query({ name: 'rows', text, values: [company.id] })).rows;
}

test('these routes, and no others, are open to anyone', () => {
  expect(
    each((route) => route.isAnonymous)
      .map(([name]) => name)
      .sort(),
  ).toEqual([
    'DELETE /signup/api/v1/sign-up',
    'GET /*',
    'GET /api/v1/organisation/logo',
    'GET /auth/callback',
    'GET /auth/connections',
    'GET /auth/login',
    'GET /auth/support',
    'GET /certificates/allowed',
    'GET /docs',
    'GET /docs/start.js',
    'GET /health/live',
    'GET /health/ready',
    'GET /openapi.json',
    'GET /operator/auth/callback',
    'GET /operator/auth/login',
    'GET /signup/api/v1/door',
    'GET /signup/api/v1/sign-up',
    'GET /signup/api/v1/slug-check',
    'POST /auth/backchannel-logout',
    'POST /auth/callback',
    'POST /operator/auth/callback',
    'POST /signup/api/v1/sign-up',
    'PUT /signup/api/v1/sign-up',
  ]);
});

test.each(each((route) => route.isAnonymous))(
  "%s tells a visitor with one tenant's session nothing of its members",
  async (_, route) => {
    const call = await sampleOf(route, () => theirs);
    const answer = await call(
      route.tenant === 'none' ? site.visitor() : theirs.visitor(),
      transplant(ours.admin, theirs.admin),
    );

    expect(answer.status).toBeLessThan(500);
    expect(answer.text).not.toMatch(new RegExp(`${theirs.admin.email}|${ours.admin.email}`));
  },
);

describe.each(each((route) => !route.isAnonymous && route.tenant === 'required'))(
  '%s',
  (_, route) => {
    test("refuses everyone but the tenant's own people, by subdomain and by path", async () => {
      const call = await sampleOf(route, () => theirs);
      const byPath = site.visitor(`${site.url}/t/${theirs.slug}`);
      const pathCookie = transplant(ours.admin, theirs.admin).cookie.replace(
        '_',
        `.t.${theirs.slug}_`,
      );
      const ourDirectory = await insiderFor({ isScim: true }, ours);
      const before = await rowsOf(theirs);

      const answers = [
        await call(theirs.visitor()),
        await call(theirs.visitor(), transplant(ours.admin, theirs.admin)),
        await call(theirs.visitor(), transplant(operator, theirs.admin)),
        await call(theirs.visitor(), site.operator.options.headers),
        await call(theirs.visitor(), ourProgram.options.headers),
        await call(theirs.visitor(), ourDirectory.options.headers),
        await call(byPath),
        await call(byPath, { cookie: pathCookie }),
      ];

      expect(answers.map(({ status }) => status)).toEqual(Array(8).fill(401));
      expect((await call(site.visitor(), transplant(theirs.admin, operator))).status).toBe(404);
      expect(await rowsOf(theirs)).toEqual(before);
    });

    test("works with one's own ids, and neither shows nor changes anything of another tenant", async () => {
      const call = await sampleOf(route, () => ours);
      const admin =
        route.path === '/auth/logout' ? await ours.join('leaver') : await insiderFor(route, ours);
      const before = await rowsOf(theirs);

      await call.prepare(admin);
      const answer = await call(admin);

      expect([answer.status, answer.body?.code]).toEqual([expect.any(Number), undefined]);
      expect(answer.status).toBeLessThan(300);
      expect(answer.text).not.toMatch(new RegExp(`${theirs.slug}|${theirs.id}|${theirs.admin.id}`));
      expect(await rowsOf(theirs)).toEqual(before);
    });
  },
);

test.each(
  each((route) => route.tenant === 'required').flatMap(([name, route]) =>
    Array.from({ length: route.idCount }, (_, position) => [name, position + 1, route]),
  ),
)("%s does not find another tenant's id in place %d", async (_, place, route) => {
  const call = await sampleOf(route, (position) => (position + 1 === place ? theirs : ours));
  const caller = await insiderFor(route, ours);
  const before = [await rowsOf(ours), await rowsOf(theirs)];

  const { status, body } = await call(caller);

  expect([status, body.detail]).toEqual([404, expect.stringMatching(/^There is no such/)]);
  expect([await rowsOf(ours), await rowsOf(theirs)]).toEqual(before);
});

test.each(each((route) => route.rules.some(({ kind }) => kind === 'permission')))(
  '%s refuses a member with no role',
  async (_, route) => {
    const call = await sampleOf(route, () => ours);

    expect((await call(roleless)).status).toBe(403);
  },
);

test.each(each((route) => !route.isAnonymous && route.tenant === 'none'))(
  "%s refuses all but operators, and is not at a tenant's address",
  async (_, route) => {
    const call = await sampleOf(route, () => theirs);

    const answers = [
      await call(site.visitor()),
      await call(site.visitor(), transplant(theirs.admin, operator)),
      await call(site.visitor(), { authorization: `Bearer ${'x'.repeat(36)}` }),
      await call(theirs.admin),
      await call(theirs.visitor(), site.operator.options.headers),
    ];

    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 404, 404]);
  },
);

test.each(each((route) => route.tenant === 'required' && !route.isAnonymous))(
  '%s takes an API key under /api/v1 only, and a SCIM token under /scim/v2 only',
  async (_, route) => {
    const call = await sampleOf(route, () => ours);
    const byDirectory = await call(await insiderFor({ isScim: true }, ours));
    const byProgram = await call(ourProgram);

    expect(byDirectory.status !== 401).toBe(route.isScim);
    expect(byProgram.status !== 401).toBe(route.path.startsWith('/api/v1/'));
    expect(byProgram.status).toBeLessThan(500);
  },
);
