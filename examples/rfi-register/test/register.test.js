import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { assertIsolation } from '@partywall/tenancy/testing';
import { entities } from '../dist/mappings.js';
import { serveCompanies } from './company.js';
import { createDatabase, migrate } from './rig.js';

let database, site, manager, contractor, designer, neighbour;

beforeAll(async () => {
  database = await createDatabase();
  await migrate('.', database.settings);
  site = await serveCompanies('.', database, { mason: randomUUID(), joiner: randomUUID() });

  [manager, contractor, designer, neighbour] = await Promise.all([
    site.signedIn('manager', 'mason'),
    site.signedIn('contractor', 'mason'),
    site.signedIn('designer', 'mason'),
    site.signedIn('manager', 'joiner'),
  ]);
});
afterAll(async () => {
  await site?.stop();
  await database?.drop();
});

const open = (who, code) => who.send('POST', '/projects', { code, name: 'Harbour flats' });
const raise = (who, code, dueOn = '2999-01-01') =>
  who.send('POST', `/projects/${code}/requests`, { question: 'Which lintel?', dueOn });
const answer = (who, code, number) =>
  who.send('PUT', `/projects/${code}/requests/${number}/answer`, { answer: 'Steel.' });

test('the walls hold', async () => {
  const { tried } = await assertIsolation({
    url: database.settings.DATABASE_URL,
    schema: 'public',
    entities,
  });

  expect(tried).toEqual(['public.project', 'public.request']);
});

test('requests that race, or are refused, are numbered without gaps in each project', async () => {
  await Promise.all([open(manager, 'A'), open(manager, 'B')]);

  const answers = await Promise.all([
    ...Array.from({ length: 12 }, () => raise(contractor, 'A')),
    raise(contractor, 'A', '2027-02-30'),
  ]);

  expect(answers.map(({ status }) => status)).toEqual([...Array(12).fill(201), 400]);
  const { body } = await designer.send('GET', '/projects/A/requests');
  expect(body.map(({ number }) => number)).toEqual(
    Array.from({ length: 12 }, (_, index) => index + 1),
  );
  expect((await raise(contractor, 'B')).body.number).toBe(1);
});

test('a request is overdue from the day after it is due until it is answered, which happens once', async () => {
  await open(manager, 'LATE');
  for (const day of ['2020-05-02', '2020-05-01', '2999-01-01']) {
    await raise(contractor, 'LATE', day);
  }
  const overdue = async (who) =>
    (await who.send('GET', '/overdue')).body.map(({ number }) => number);
  expect([await overdue(designer), await overdue(neighbour)]).toEqual([[2, 1], []]);

  const answers = await Promise.all([answer(designer, 'LATE', 2), answer(designer, 'LATE', 2)]);

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await overdue(designer)).toEqual([1]);
});

test("a company neither sees another's project nor is kept from its code", async () => {
  await open(manager, 'SAME');
  await raise(contractor, 'SAME');

  expect((await neighbour.send('GET', '/projects')).body).toEqual([]);
  expect((await raise(neighbour, 'SAME')).status).toBe(404);
  expect([(await open(neighbour, 'SAME')).status, (await open(manager, 'SAME')).status]).toEqual([
    201, 409,
  ]);
  expect((await raise(neighbour, 'SAME')).body.number).toBe(1);
});

test('each role does its own part', async () => {
  await open(manager, 'ROLES');
  await raise(contractor, 'ROLES');

  const refused = [open(contractor, 'X'), raise(designer, 'ROLES'), answer(contractor, 'ROLES', 1)];

  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([403, 403, 403]);
});

test("strangers, unlisted accounts and another company's sessions stay out", async () => {
  const [stranger, intruder] = [site.visitorAt('mason'), site.visitorAt('mason')];
  for (const [name, value] of neighbour.cookies) {
    intruder.cookies.set(name.replace('joiner', 'mason'), value);
  }

  expect(await stranger.signIn('manager@joiner')).toBe(403);
  expect((await stranger.send('GET', '/projects')).status).toBe(401);
  expect((await intruder.send('GET', '/projects')).status).toBe(401);
  expect((await site.visitorAt('nobody').send('GET', '/projects')).status).toBe(404);
});

test.each([
  ['POST', '/projects', { code: 'lower case', name: 'x' }],
  ['POST', '/projects', { code: 'NUL', name: 'a\0b' }],
  ['POST', '/projects/A/requests', { question: ' ', dueOn: '2027-01-01' }],
  ['POST', '/projects/A/requests', { question: 'When?', dueOn: '0000-01-01' }],
  ['GET', '/projects/%00/requests', undefined],
])('%s %s refuses %j', async (method, path, body) => {
  expect((await manager.send(method, path, body)).status).toBe(400);
});
