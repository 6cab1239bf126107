import { expect, test } from '@jest/globals';
import { listedTenants } from '@partywall/tenancy';

const acme = { id: '00000000-0000-4000-8000-00000000000a', slug: 'acme', name: 'Acme' };
const globex = { id: '00000000-0000-4000-8000-00000000000b', slug: 'globex', name: 'Globex' };

test('listed tenants are found by slug and by id, and are visited in order', async () => {
  const store = listedTenants([acme, globex]);

  expect([
    await store.findBySlug('globex'),
    await store.findById(acme.id),
    await store.findBySlug('constructor'),
  ]).toEqual([globex, acme, undefined]);
  expect(await Array.fromAsync(store.all())).toEqual([acme, globex]);
});

test.each([
  [{ id: acme.id }, 'globex has the id or the slug of another'],
  [{ slug: 'acme' }, 'acme has the id or the slug of another'],
  [{ id: acme.id.toUpperCase() }, 'must be a UUID in lower case'],
  [{ id: undefined }, 'must be a UUID'],
  [{ slug: 'Globex' }, 'The slug "Globex"'],
  [{ slug: undefined }, 'The slug "undefined"'],
])('a second tenant with %j is refused', (change, message) => {
  expect(() => listedTenants([acme, { ...globex, ...change }])).toThrow(message);
});
