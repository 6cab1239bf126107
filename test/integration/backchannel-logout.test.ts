import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { MemberUsers } from '../../apps/api/src/sign-in/member-users.js';
import { must, uniqueSlug } from '../harness/company.js';
import { newKey, signedBy, startImitationProvider } from '../harness/imitation-provider.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';

let imitation;
beforeAll(async () => (imitation = await startImitationProvider()));
afterAll(() => imitation.stop());
const site = useSite(() => ({ nodes: 2, allow: [imitation.host] }));

const now = () => Math.floor(Date.now() / 1000);

/** Ada is signed in on a laptop and a phone, under two sessions at the provider. */
async function aScene() {
  const provider = await imitation.issuer({ claims: { sid: 'laptop' } });
  const company = await site.company({ connection: { issuer: provider.url } });
  provider.claims = { sid: 'phone' };
  const phone = company.visitor();
  await must(phone.signIn());

  const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
  const token = (claims, key = provider.key) =>
    signedBy(key)({
      iss: provider.url,
      aud: 'partywall',
      iat: now(),
      jti: crypto.randomUUID(),
      events,
      ...claims,
    });

  return {
    company,
    provider,
    token,
    send: async (logoutToken, to = company) =>
      to
        .visitor()
        .with({ port: site.nodes[1].port })
        .send('POST', '/auth/backchannel-logout', {
          raw: `logout_token=${await logoutToken}`,
          headers: { 'content-type': 'application/x-www-form-urlencoded', origin: undefined },
        }),
    statuses: () =>
      Promise.all(
        [company.admin, phone].map(async (device) => (await device.get('/api/v1/me')).status),
      ),
  };
}

test.each([
  ['a sid', { sid: 'phone', sub: 'ada', exp: now() + 600 }, [200, 401]],
  ['only a sid, and no exp, as from older Keycloak', { sid: 'laptop' }, [401, 200]],
  ['only a subject, as from authentik', { sub: 'ada' }, [401, 401]],
  ['a session that we never had', { sid: 'tablet', sub: 'ada' }, [200, 200]],
])('a token with %s ends just what it names', async (_, claims, expected) => {
  const { company, token, send, statuses } = await aScene();

  expect((await send(token(claims))).status).toBe(200);

  expect(await statuses()).toEqual(expected);
  const logged = await site.database.asSuperuser(
    `select from app.events where tenant_id = $1 and type = 'member.sessions_ended'`,
    [company.id],
  );
  expect(logged).toHaveLength(expected.includes(401) ? 1 : 0);
});

test.each([
  ['that is old', ({ token }) => token({ sub: 'ada', iat: now() - 400 })],
  ['from the future', ({ token }) => token({ sub: 'ada', iat: now() + 400 })],
  ['for another client', ({ token }) => token({ sub: 'ada', aud: 'other' })],
  ['from another issuer', ({ token }) => token({ sub: 'ada', iss: 'https://other.example' })],
  ['that is an ID token', ({ token }) => token({ sub: 'ada', events: undefined })],
  ['with a nonce', ({ token }) => token({ sub: 'ada', nonce: 'n' })],
  ['that names nobody', ({ token }) => token({})],
  [
    'that is forged',
    async ({ token, provider }) => token({ sub: 'ada' }, await newKey(provider.key.kid)),
  ],
  ['that is none', () => 'nonsense'],
])('a token %s is refused, and ends nothing', async (_, make) => {
  const scene = await aScene();

  expectProblem(await scene.send(make(scene)), 400, 'invalid_logout_token');

  expect(await scene.statuses()).toEqual([200, 200]);
  expect(scene.provider.calls.filter((call) => call === 'keys').length).toBeLessThanOrEqual(2);
});

test('a token cannot be played again against a later session', async () => {
  const { company, token, send } = await aScene();
  const once = await token({ sub: 'ada' });
  await must(send(once));
  await must(company.admin.signIn());

  expectProblem(await send(once), 400, 'invalid_logout_token');
  expect((await company.admin.get('/api/v1/me')).status).toBe(200);
});

test('a token that is sent to one tenant ends nothing in another on the same provider', async () => {
  const { provider, token, send, statuses } = await aScene();
  const other = await site.company({ connection: { issuer: provider.url } });

  await must(send(token({ sub: 'ada' }), other));

  expect([(await other.admin.get('/api/v1/me')).status, ...(await statuses())]).toEqual([
    401, 200, 200,
  ]);
});

test("a tenant neither reads nor clears another's ended sessions, even under the same member id", async () => {
  const { company, token, send } = await aScene();
  const other = await site.company();
  await site.database.asSuperuser(
    `insert into app.ended_sessions (tenant_id, user_id, id, until) values ($1, $2, 'theirs', now())`,
    [other.id, company.admin.id],
  );

  await must(send(token({ sid: 'phone' })));

  const { endedSessions } = await site.inside(company, () =>
    site.app.get(MemberUsers).findById(company.admin.id),
  );
  expect(endedSessions).toEqual([expect.not.stringMatching('theirs')]);
  expect(
    await site.database.asSuperuser('select id from app.ended_sessions where tenant_id = $1', [
      other.id,
    ]),
  ).toEqual([{ id: 'theirs' }]);
});

test("a provider that knows only the tenant's former address is still obeyed", async () => {
  const { company, token, send } = await aScene();
  const { url } = await must(company.admin.patch('/api/v1/organisation', { slug: uniqueSlug() }));
  const moved = site.visitor(url);
  await must(moved.get((await moved.signIn()).location));
  await must(moved.get('/api/v1/me'));

  expect((await send(token({ sub: 'ada' }))).status).toBe(200);

  expect((await moved.get('/api/v1/me')).status).toBe(401);
});
