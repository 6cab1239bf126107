import { expect, test } from '@jest/globals';
import { listedRealms } from '@partywall/auth';

const ROLES = { reader: ['read'], editor: ['read', 'write'] };
const issuer = 'https://login.example';
const tenant = (id, users, connection = {}) => ({
  id,
  slug: id,
  name: id,
  connection: { issuer, clientId: id, clientSecret: 'secret', ...connection },
  users,
});
const ada = (...roles) => ({ subject: 'ada', name: 'Ada', roles });

test('the same account has the roles that each tenant lists for it, and none where it is not listed', async () => {
  const realmOf = listedRealms(
    [tenant('a', [ada('reader', 'editor')]), tenant('b', [ada()]), tenant('c', [])],
    ROLES,
  );
  const admit = (id, identity = {}) =>
    realmOf({ id }).users.admit({ issuer, subject: 'ada', ...identity });

  const user = await admit('a');
  expect([user.permissions, (await admit('b')).permissions]).toEqual([['read', 'write'], []]);
  expect([
    await realmOf({ id: 'a' }).users.findById(user.id),
    await realmOf({ id: 'c' }).users.findById(user.id),
  ]).toEqual([user, undefined]);
  await expect(admit('c')).rejects.toMatchObject({ code: 'not_a_member' });
  await expect(admit('a', { issuer: 'https://other.example' })).rejects.toMatchObject({
    code: 'not_a_member',
  });
});

test("a tenant's one connection is found by default and by its issuer, and no other is", async () => {
  const realmOf = listedRealms([tenant('a', [])], ROLES);
  const { connections } = realmOf({ id: 'a' });

  expect([await connections.find(), ...(await connections.findByIssuer(issuer))]).toMatchObject([
    { clientId: 'a' },
    { clientId: 'a' },
  ]);
  expect([
    await connections.find('made-up'),
    await connections.findByIssuer('https://other.example'),
  ]).toEqual([undefined, []]);
  expect(() => realmOf({ id: 'unlisted' })).toThrow('No way to sign in');
});

test.each([
  [tenant('a', [ada('constructor')]), 'users[0].roles[0]'],
  [tenant('a', undefined), 'users'],
  [tenant('a', [], { clientSecret: '' }), 'connection.clientSecret'],
])('a malformed entry is refused at once, with its place (%#)', (entry, place) => {
  expect(() => listedRealms([entry], ROLES)).toThrow(`at ${place}`);
});
