import { afterAll, expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { addConnection } from '../harness/connections.js';
import { startImitationProvider } from '../harness/imitation-provider.js';
import { directoryOf } from '../harness/integrations.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew } from '../harness/stops.js';

const imitation = await startImitationProvider();
afterAll(() => imitation.stop());
const site = useSite({ nodes: 2, allow: [imitation.host] });

const OFF = { op: 'replace', path: 'active', value: false };
const me = (person) => person.get('/api/v1/me');

async function signedIn(company, email, login = company.login) {
  const person = company.visitor();
  await must(person.signIn(email, login));
  return person;
}

/** A second provider, whose subjects differ from its `oid` claim as Entra's do. */
async function withEntra(company) {
  const entra = await imitation.issuer({ subject: 'tester' });
  const connectionId = await addConnection(company, {
    issuer: entra.url,
    joining: { rules: [{ claim: 'tid', values: ['ours'] }], roles: ['member'] },
  });

  return {
    trust: (policy = {}) =>
      must(
        company.admin.put('/api/v1/directory', {
          connectionId,
          claim: 'oid',
          roles: ['member'],
          ...policy,
        }),
      ),
    async arrive(subject, claims) {
      Object.assign(entra, { subject, claims });
      const person = company.visitor();
      return Object.assign(person, {
        answer: await person.signIn('', `/auth/login?connection=${connectionId}`),
      });
    },
  };
}

test("a group's roles follow its mapping and its members, from the next request", async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const user = await scim.addUser('ada@corp.test', { roles: [{ value: 'admin' }] });
  const group = await scim.addGroup('admin', [user]);
  const ada = (await signedIn(company, 'ada@corp.test')).with({ port: site.nodes[1].port });
  const roles = async () => (await me(ada)).body.roles;
  expect(await roles()).toEqual(['member']);

  await must(company.admin.put(`/api/v1/directory/groups/${group.id}/roles`, { roles: ['admin'] }));
  expect(await roles()).toEqual(['admin', 'member']);
  const { token } = await must(
    ada.post('/api/v1/invitations', { email: 'x@corp.test', roles: ['admin'] }),
  );

  await must(scim.change(`/Groups/${group.id}`, { op: 'remove', path: 'members' }));
  expect(await roles()).toEqual(['member']);
  expectProblem(
    await company.visitor().signIn('x@corp.test', `/auth/login?invitation=${token}`),
    403,
    'invitation_revoked',
  );

  await must(
    scim.change(`/Groups/${group.id}`, { op: 'add', value: { members: [{ value: user.id }] } }),
  );
  expect(await roles()).toEqual(['admin', 'member']);
  await must(scim.delete(`/Groups/${group.id}`));
  expect(await roles()).toEqual(['member']);
});

test('the directory takes over a member who was there first, and cannot remove the last admin', async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const user = await scim.addUser(company.admin.email, { displayName: 'The Boss' });
  expect((await company.admin.get('/api/v1/members')).body.items).toMatchObject([
    { id: company.admin.id, name: 'The Boss' },
  ]);

  for (const answer of [
    await scim.change(`/Users/${user.id}`, OFF),
    await scim.delete(`/Users/${user.id}`),
  ]) {
    expect([answer.status, answer.body.detail]).toEqual([
      409,
      expect.stringMatching(/last active admin/),
    ]);
  }

  await company.join('second', ['admin']);
  await must(scim.delete(`/Users/${user.id}`));
  expectProblem(await me(company.admin), 401, 'not_signed_in');

  await scim.addUser(company.admin.email);
  expect((await me(await signedIn(company, company.admin.email))).body.id).toBe(company.admin.id);
});

test('only the chosen claim, at the chosen connection, says who someone is', async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const entra = await withEntra(company);
  await scim.addUser('Nora@corp.test', {
    externalId: 'oid-1',
    emails: [{ value: 'nora@corp.test' }],
  });
  const refusal = async (...identity) => (await entra.arrive(...identity)).answer.body?.code;

  expect(await refusal('oid-1', { oid: 'oid-1' })).toBe('not_invited');
  await entra.trust();
  expect(await refusal('oid-1', { email: 'nora@corp.test', email_verified: true })).toBe(
    'not_invited',
  );
  expect(await refusal('s-1', { oid: ['oid-1'] })).toBe('not_invited');
  expect((await me(await entra.arrive('s-1', { oid: 'oid-1' }))).body.email).toBe('nora@corp.test');
  expect(await refusal('s-2', { oid: 'oid-1' })).toBe('already_linked');

  await scim.addUser('Omar@corp.test');
  await entra.trust({ claim: 'upn', attribute: 'userName' });
  expect(await refusal('s-3', { upn: 'omar@CORP.test' })).toBeUndefined();

  for (const claim of ['email', 'preferred_username']) {
    expectProblem(
      await company.admin.put('/api/v1/directory', { connectionId: null, claim, roles: [] }),
      400,
      'invalid_input',
    );
  }
});

test('someone who joined before the claim was chosen is still one member, whom the directory can switch off', async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const entra = await withEntra(company);
  const [early, leaver] = [
    await entra.arrive('s-1', { tid: 'ours' }),
    await entra.arrive('s-2', { tid: 'ours' }),
  ];
  await entra.trust();
  const late = await entra.arrive('s-3', { tid: 'ours', oid: 'oid-3' });

  const first = await scim.addUser('early', { externalId: 'oid-1' });
  await scim.addUser('leaver', { externalId: 'oid-2', active: false });
  await scim.addUser('late', { externalId: 'oid-3', active: false });
  expectProblem(await me(late), 401, 'not_signed_in');

  expectProblem((await entra.arrive('s-2', { oid: 'oid-2' })).answer, 403, 'member_deactivated');
  expectProblem(await me(leaver), 401, 'not_signed_in');

  expect((await me(await entra.arrive('s-1', { oid: 'oid-1' }))).body.id).toBe(
    (await me(early)).body.id,
  );
  await must(scim.change(`/Users/${first.id}`, OFF));
  expectProblem(await me(early), 401, 'not_signed_in');
});

test("the directory cannot undo an admin's deactivation, and erasure reaches its copy", async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const user = await scim.addUser('ada@corp.test');
  const { id } = (await me(await signedIn(company, 'ada@corp.test'))).body;

  await must(company.admin.post(`/api/v1/members/${id}/deactivate`));
  await must(scim.change(`/Users/${user.id}`, OFF));
  expect((await scim.put(`/Users/${user.id}`, user)).body.active).toBe(false);

  await must(company.admin.post(`/api/v1/members/${id}/erase`));
  expect((await scim.get('/Users')).body.totalResults).toBe(0);
});

test("provisioning keeps to the operator's limit on members", async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  await must(
    site.operator.put(`/api/v1/tenants/${company.slug}/plan`, {
      limits: { members: 2 },
      featuresOff: [],
    }),
  );

  await scim.addUser('ada');
  expect((await scim.post('/Users', { userName: 'ben' })).body).toMatchObject({
    status: '409',
    detail: expect.stringMatching(/limit of 2/),
  });
});

test('someone who is no admin can neither make or revoke a token, choose the claim, nor map a role beyond their own', async () => {
  const company = await site.company();
  await must(
    company.admin.post('/api/v1/roles', { name: 'it', permissions: ['directory:manage'] }),
  );
  const clerk = await company.join('clerk', ['it']);
  const scim = await directoryOf(company);
  const group = await scim.addGroup('All');

  expectProblem(await clerk.delete(`/api/v1/scim-tokens/${scim.key.id}`), 403, 'beyond_authority');
  expectProblem(await clerk.post('/api/v1/scim-tokens', { name: 'Mine' }), 403, 'beyond_authority');
  expectProblem(
    await clerk.put('/api/v1/directory', { connectionId: null, claim: 'sub', roles: [] }),
    403,
    'beyond_authority',
  );
  expectProblem(
    await clerk.put(`/api/v1/directory/groups/${group.id}/roles`, { roles: ['admin'] }),
    403,
    'beyond_authority',
  );
  expect(
    (await clerk.put(`/api/v1/directory/groups/${group.id}/roles`, { roles: ['it'] })).status,
  ).toBe(204);
});

test('a corrected externalId finds the member who was doubled, who gets the seats of the double', async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const ada = await company.join('ada');
  const user = await scim.addUser('nickname');
  const [double] = (await must(company.admin.get('/api/v1/members?search=nickname'))).items;
  const line = await lineWithCrew(company, [double]);

  await must(
    scim.change(`/Users/${user.id}`, { op: 'replace', path: 'externalId', value: ada.email }),
  );
  expect((await company.admin.get(line.path)).body.crew).toMatchObject([{ id: ada.id }]);

  expect(
    (await scim.put(`/Users/${user.id}`, { userName: 'ada', active: false })).body.externalId,
  ).toBe(ada.email);
  expectProblem(await me(ada), 401, 'not_signed_in');
});

test('someone who is deleted before they are matched is refused all the same, and their name can be used again', async () => {
  const company = await site.company();
  const scim = await directoryOf(company);
  const entra = await withEntra(company);
  await entra.arrive('s-1', { tid: 'ours' });
  await entra.trust({ claim: 'upn', attribute: 'userName' });
  const leave = async (user) => must(scim.delete(`/Users/${(await user).id}`));

  for (const [subject, upn] of [
    ['s-1', 'joined'],
    ['s-2', 'never-came'],
  ]) {
    await leave(scim.addUser(upn));
    expectProblem(
      (await entra.arrive(subject, { tid: 'ours', upn })).answer,
      403,
      'member_deactivated',
    );
  }

  const first = await scim.addUser('ada');
  const former = (await me(await entra.arrive('s-3', { upn: 'ada' }))).body;
  await leave(first);
  await scim.addUser('ada');
  expect((await must(me(await entra.arrive('s-4', { upn: 'ada' })))).id).not.toBe(former.id);
});

test("someone who has left one tenant's directory still joins another tenant", async () => {
  const [left, other] = [await site.company(), await site.company()];
  const [there, here] = [await withEntra(left), await withEntra(other)];
  await there.trust({ claim: 'upn', attribute: 'userName' });
  await here.trust({ claim: 'upn', attribute: 'userName' });
  const scim = await directoryOf(left);
  await must(scim.delete(`/Users/${(await scim.addUser('ada')).id}`));
  const claims = { tid: 'ours', upn: 'ada' };

  await must(me(await here.arrive('s-1', claims)));
  expectProblem((await there.arrive('s-1', claims)).answer, 403, 'member_deactivated');
});

test("one tenant's SCIM requests, strangers and erasures leave another's log of requests alone", async () => {
  const [noisy, quiet] = [await site.company(), await site.company()];
  const logOf = async ({ admin }) =>
    (await must(admin.get('/api/v1/directory/requests'))).items.map(({ status }) => status);
  await must((await directoryOf(quiet)).get('/Users'));

  for (let count = 0; count < 12; count++) {
    await noisy.visitor().get('/scim/v2/Users');
  }
  await quiet.visitor().get('/scim/v2/Users');
  expect([await logOf(noisy), await logOf(quiet)]).toEqual([Array(10).fill(401), [401, 200]]);

  await must(noisy.admin.post(`/api/v1/members/${(await noisy.join('ada')).id}/erase`));
  expect([await logOf(noisy), await logOf(quiet)]).toEqual([[], [401, 200]]);
});
