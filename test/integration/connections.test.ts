import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { addConnection, draftOn, testDraft, testedDraft } from '../harness/connections.js';
import { startImitationProvider } from '../harness/imitation-provider.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';

let imitation;
beforeAll(async () => (imitation = await startImitationProvider()));
afterAll(() => imitation.stop());
const site = useSite(() => ({ allow: [imitation.host] }));

const DRAFTS = '/api/v1/connection-drafts';
const apply = ({ admin }, { id }, body = undefined) => admin.post(`${DRAFTS}/${id}/apply`, body);

async function aCompany(fields = {}) {
  const provider = await imitation.issuer(fields);
  const company = await site.company({ connection: { issuer: provider.url } });

  return Object.assign(company, {
    provider,
    change: (details) =>
      addConnection(company, {
        issuer: provider.url,
        connectionId: company.connectionId,
        ...details,
      }),
    async signInAs(subject, claims = {}, login = company.login) {
      Object.assign(provider, { subject, claims });
      const visitor = company.visitor();
      const answer = await visitor.signIn('', login);
      Object.assign(provider, { subject: 'ada', claims: {} });
      return Object.assign(visitor, {
        answer,
        roles: async () => (await visitor.get('/api/v1/me')).body.roles,
      });
    },
  });
}

describe('a change', () => {
  test('with a wrong secret is explained, cannot be applied, and disturbs nobody; mended, it can', async () => {
    const company = await aCompany();
    const { admin, provider, connectionId } = company;
    const draft = await testedDraft(company, {
      issuer: provider.url,
      connectionId,
      clientSecret: 'mistyped',
    });

    expect(draft.test).toMatchObject({
      passed: false,
      code: 'invalid_client',
      message: expect.stringContaining('mistyped or expired'),
    });
    expectProblem(await apply(company, draft), 409, 'not_tested');
    expect((await company.signInAs('ada')).answer.status).toBe(303);

    provider.secret = 'rotated';
    await must(
      admin.put(`${DRAFTS}/${draft.id}`, draftOn(provider.url, { clientSecret: 'rotated' })),
    );
    expect((await testDraft(admin, draft.id)).test).toMatchObject({
      passed: true,
      claims: { sub: 'ada' },
      member: { id: admin.id },
    });
    expect((await company.signInAs('ada')).answer.status).toBe(401);
    await must(apply(company, draft));

    expect((await company.signInAs('ada')).answer.status).toBe(303);
    const { items } = await must(admin.get(`/api/v1/audit?actorId=${admin.id}`));
    expect(
      items.filter(({ type }) => type === 'connection.tested').map(({ data }) => data.failure),
    ).toEqual([null, 'invalid_client']);
  });

  test('needs a new test after its client changes, or after an hour, but not after its rules change', async () => {
    const company = await aCompany();
    const details = { issuer: company.provider.url, clientId: 'partywall' };
    const draft = await testedDraft(company, details);
    const revised = async (changes) =>
      (await must(company.admin.put(`${DRAFTS}/${draft.id}`, { ...details, ...changes }))).test;

    expect(await revised({ joining: { rules: [], roles: [] } })).toMatchObject({
      passed: true,
      wouldJoin: true,
    });
    await site.database.asSuperuser(
      `update app.connection_drafts set test = jsonb_set(test, '{at}', '"2020-01-01T00:00:00Z"') where id = $1`,
      [draft.id],
    );
    expectProblem(await apply(company, draft), 409, 'not_tested');
    expect(await revised({ clientId: 'other' })).toBeNull();
  });

  test('is not passed by a test that began before it', async () => {
    const { admin, provider } = await aCompany();
    const { id } = await must(admin.post(DRAFTS, draftOn(provider.url)));
    const callback = await admin.reachCallback(
      '',
      (await must(admin.post(`${DRAFTS}/${id}/test`))).redirectTo,
    );

    await must(admin.put(`${DRAFTS}/${id}`, draftOn(provider.url, { scopes: ['groups'] })));
    await admin.get(callback);

    expect((await admin.get(`${DRAFTS}/${id}`)).body.test).toBeNull();
  });

  test('signs nobody in, by its test or by its id', async () => {
    const company = await aCompany();
    const other = await imitation.issuer({ claims: { note: 'nul \u0000 and \ud800 and \\u0000' } });
    const draft = await testedDraft(company, {
      issuer: other.url,
      joining: { rules: [], roles: ['admin'] },
    });

    expect(draft.test).toMatchObject({
      member: null,
      claims: { note: 'nul \ufffd and \ufffd and \\u0000' },
    });
    expect((await must(company.admin.get('/api/v1/members'))).items).toHaveLength(1);
    expectProblem(
      await company.visitor().get(`/auth/login?connection=${draft.id}`),
      404,
      'unknown_connection',
    );
  });
});

test('a secret is in no answer, and does not follow a draft to another issuer', async () => {
  const company = await aCompany();
  const { admin, provider, connectionId } = company;
  const thief = await imitation.issuer();
  const draft = await testedDraft(company, {
    issuer: provider.url,
    connectionId,
    clientSecret: undefined,
  });
  const answers = await Promise.all(
    ['/api/v1/connections', DRAFTS, '/api/v1/audit', '/auth/connections'].map((path) =>
      admin.get(path),
    ),
  );

  expect(draft.test.passed).toBe(true);
  expect(answers.map(({ text }) => text).join()).not.toMatch(/development-secret|encryptedSecret/);
  expectProblem(
    await admin.put(`${DRAFTS}/${draft.id}`, { issuer: thief.url, clientId: 'partywall' }),
    400,
    'invalid_input',
  );
  expectProblem(await admin.put(`${DRAFTS}/${draft.id}`, draftOn(thief.url)), 409, 'issuer_fixed');
});

describe('nobody can lock the company out', () => {
  test('by removing the connection that its admins need, until one has linked another', async () => {
    const company = await aCompany();
    const { admin } = company;
    const next = await imitation.issuer({ subject: 'ada-anew' });
    const remove = (id) => admin.delete(`/api/v1/connections/${id}`);
    expectProblem(await remove(company.connectionId), 409, 'would_lock_out');

    const added = await addConnection(company, { issuer: next.url, name: 'New' });
    expectProblem(await remove(company.connectionId), 409, 'would_lock_out');

    await must(
      admin.signIn('', (await must(admin.post(`/api/v1/me/connections/${added}/link`))).redirectTo),
    );
    expect((await must(admin.get('/api/v1/connections'))).items).toMatchObject([
      { memberCount: 1, dependentCount: 0 },
      { memberCount: 1 },
    ]);
    expect((await must(admin.get('/api/v1/audit?limit=1'))).items[0].type).toBe(
      'member.identity_linked',
    );
    await must(remove(company.connectionId));

    const back = company.visitor();
    await must(back.signIn());
    expect((await back.get('/api/v1/me')).body.id).toBe(admin.id);
  });

  test.each(['in place of', 'beside'])(
    'by a new client, %s the old, under which nobody is recognised',
    async (place) => {
      const company = await aCompany();
      company.provider.subject = 'ada-pairwise';
      const draft = await testedDraft(company, {
        issuer: company.provider.url,
        connectionId: place === 'beside' ? undefined : company.connectionId,
        clientId: 'new',
      });

      expectProblem(await apply(company, draft), 409, 'would_lock_out');
      expectProblem(await apply(company, draft, { linkToMe: true }), 409, 'would_lock_out');

      company.provider.subject = 'ada';
      await must(apply(company, await testDraft(company.admin, draft.id)));
    },
  );

  test('by leaving only admins whom a group makes, or who cannot sign in', async () => {
    const company = await aCompany();
    await company.change({
      joining: { rules: [], roles: [] },
      groupMappings: [{ group: 'it', role: 'admin' }],
    });
    await company.signInAs('ben', { groups: ['it'] });
    company.provider.subject = 'cy';
    const stranded = await company.join('cy', ['admin']);
    await site.database.asSuperuser(
      `update app.identities set issuer = 'https://gone.example' where member_id = $1`,
      [stranded.id],
    );

    expectProblem(
      await company.admin.put(`/api/v1/members/${company.admin.id}/roles`, { roles: [] }),
      409,
      'last_admin',
    );
  });
});

describe('linking', () => {
  test("takes neither another member's account nor a second at the same provider", async () => {
    const company = await aCompany();
    const other = await imitation.issuer({ subject: 'shared' });
    const added = await addConnection(company, { issuer: other.url }, { linkToMe: true });
    company.provider.subject = 'ben';
    const ben = await company.join('ben');
    const link = async (id) =>
      ben.signIn('', (await must(ben.post(`/api/v1/me/connections/${id}/link`))).redirectTo);

    expectProblem(await link(added), 409, 'account_taken');
    company.provider.subject = 'mallory';
    expectProblem(await link(company.connectionId), 409, 'already_linked');
  });

  test('ends with the session that began it', async () => {
    const company = await aCompany();
    const added = await addConnection(company, { issuer: (await imitation.issuer()).url });
    const callback = await company.admin.reachCallback(
      '',
      (await must(company.admin.post(`/api/v1/me/connections/${added}/link`))).redirectTo,
    );

    await must(company.admin.post('/auth/logout'));

    expectProblem(await company.admin.get(callback), 400, 'sign_in_expired');
  });
});

test('with several connections a sign-in goes to the chooser, and a subject means nothing at another issuer', async () => {
  const company = await aCompany();
  const added = await addConnection(company, {
    issuer: (await imitation.issuer({ subject: 'ada' })).url,
    name: 'Contractors',
  });

  expect((await company.visitor().get('/auth/login?invitation=abc')).location).toBe(
    `${company.base}/sign-in?invitation=abc`,
  );
  expect(
    (await must(company.visitor().get('/auth/connections'))).items.map(({ name }) => name),
  ).toEqual(['Work account', 'Contractors']);
  expectProblem(
    await company.visitor().signIn('', `/auth/login?connection=${added}`),
    403,
    'not_invited',
  );
});

describe('automatic joining', () => {
  test('admits a verified address in the domain, and no other', async () => {
    const company = await aCompany();
    await company.change({
      joining: { rules: [{ claim: 'email', values: ['corp.example'] }], roles: ['member'] },
    });

    expect(
      await (
        await company.signInAs('ben', { email: 'ben@corp.example', email_verified: true })
      ).roles(),
    ).toEqual(['member']);
    expectProblem(
      (await company.signInAs('eve', { email: 'eve@corp.example', email_verified: 'false' }))
        .answer,
      403,
      'not_invited',
    );
  });

  test('at Google needs "hd", which an address in the domain does not replace', async () => {
    const company = await aCompany();
    const under = (claim) => ({
      preset: 'google',
      joining: { rules: [{ claim, values: ['corp.example'] }], roles: ['member'] },
    });
    expectProblem(
      await company.admin.post(DRAFTS, draftOn(company.provider.url, under('email'))),
      400,
      'invalid_input',
    );

    await company.change(under('hd'));

    expectProblem(
      (await company.signInAs('eve', { email: 'eve@corp.example', email_verified: true })).answer,
      403,
      'not_invited',
    );
    expect(
      (await (await company.signInAs('ben', { hd: 'corp.example' })).get('/api/v1/me')).body,
    ).toMatchObject({ email: null, roles: ['member'] });
  });
});

describe("a provider's groups", () => {
  async function benInIt() {
    const company = await aCompany();
    await company.change({
      joining: { rules: [], roles: ['member'] },
      groupMappings: [{ group: 'IT, "core"', role: 'admin' }],
    });
    const ben = await company.signInAs('ben', { groups: ['IT, "core"', 'other'] });
    return { company, ben, path: `/api/v1/members/${(await must(ben.get('/api/v1/me'))).id}` };
  }

  test('give roles apart from those by hand, and the member page says which is which', async () => {
    const { company, ben, path } = await benInIt();

    const { roles, mappedRoles, permissions } = await must(company.admin.get(path));
    expect([roles, mappedRoles]).toEqual([['member'], ['admin']]);
    expect(permissions.find(({ name }) => name === 'lines:read').because).toEqual([
      { role: 'admin', group: 'IT, "core"', source: 'Work account' },
      { role: 'member', group: null, source: null },
    ]);
    expect((await must(company.admin.get('/api/v1/members?holds=admin'))).items).toContainEqual(
      expect.objectContaining({ mappedRoles: ['admin'] }),
    );

    await must(company.admin.put(`${path}/roles`, { roles: [] }));
    expect(await ben.roles()).toEqual(['admin']);
  });

  test('that Entra leaves out strip nothing, while groups that are gone strip their roles from every session', async () => {
    const { company, ben } = await benInIt();

    await company.signInAs('ben', { _claim_names: { groups: 'src1' } });
    expect(await ben.roles()).toEqual(['admin', 'member']);

    await company.signInAs('ben', {});
    expect(await ben.roles()).toEqual(['member']);
  });

  test('cannot be planted through another claim', async () => {
    const company = await aCompany();
    await company.change({ joining: { rules: [], roles: [] }, groupsClaim: 'hobbies' });
    const eve = await company.signInAs('eve', { hobbies: 'Admins' });

    await company.change({
      groupsClaim: 'groups',
      groupMappings: [{ group: 'Admins', role: 'admin' }],
    });

    expect(await eve.roles()).toEqual([]);
  });

  test.each([
    { groupsClaim: 'nickname' },
    { groupsClaim: 'email' },
    { joining: { rules: [{ claim: 'address.country', values: ['DE'] }], roles: [] } },
  ])('and joining rest on nothing that people set themselves: %j', async (details) => {
    const { admin, provider } = await aCompany();

    expectProblem(await admin.post(DRAFTS, draftOn(provider.url, details)), 400, 'invalid_input');
  });

  test('stop giving a role as soon as the mapping goes', async () => {
    const { company, ben } = await benInIt();
    await ben.roles();

    await company.change({ groupMappings: [] });

    expect(await ben.roles()).toEqual(['member']);
  });
});

test('a provider that cannot even be reached shows in the console', async () => {
  const company = await aCompany();
  // A change drops the pipeline that was built while the provider was up.
  await company.change({ scopes: ['groups'] });
  company.provider.before = () => ({ status: 503 });

  expect((await company.visitor().get(company.login)).status).toBe(503);

  const { signIn } = await must(site.operator.get(`/api/v1/tenants/${company.slug}/overview`));
  expect(signIn.health).toBe('failing');
});

test('the operator names the issuer, where two connections have one client id', async () => {
  const company = await aCompany();
  const other = await imitation.issuer();
  await addConnection(company, { issuer: other.url, name: 'Other' });
  const replace = (issuer) =>
    site.operator.put(`/api/v1/tenants/${company.slug}/client-secret`, draftOn(issuer));

  expect((await replace()).body.errors).toMatchObject([{ path: 'issuer' }]);
  await must(replace(other.url));

  const { items } = await must(company.admin.get('/api/v1/audit?type=connection.changed'));
  expect(items).toMatchObject([{ data: { name: 'Other' } }]);
});

test('erasure also forgets an invitation that the person did not need', async () => {
  const company = await aCompany();
  await company.change({ joining: { rules: [], roles: [] } });
  await company.invite('bob@example.com');
  const bob = await company.signInAs('bob', { email: 'bob@example.com', email_verified: true });

  await must(company.admin.post(`/api/v1/members/${(await bob.get('/api/v1/me')).body.id}/erase`));

  expect((await company.admin.get('/api/v1/invitations')).text).not.toContain('bob@');
});
