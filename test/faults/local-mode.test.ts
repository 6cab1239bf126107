import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { freePort, listen } from '../../apps/cli/src/listening.js';
import { must } from '../harness/company.js';
import { eventually, familyOf, stillAlive, useCommand, useFolders } from '../harness/processes.js';
import { Visitor } from '../harness/visitor.js';

const READY = 'Press Ctrl-C';
const partywall = useCommand();
const newFolder = useFolders();

async function anInstance() {
  const settings = { PORT: await freePort(), DATA_DIR: join(await newFolder(), 'my data') };

  return {
    settings,
    start: (env = {}, command = undefined) =>
      partywall(['dev'], { ...settings, ...env }, command).says(READY),
    async signIn(email, slug = 'acme') {
      const visitor = new Visitor(`http://${slug}.localhost:${settings.PORT}`);
      await must(visitor.signIn(email));
      return visitor;
    },
  };
}

const lineNames = async (visitor) =>
  (await must(visitor.get('/api/v1/lines'))).items.map(({ name }) => name);

test('it serves two demo tenants on two issuers, stops whole on Ctrl-C, and keeps its data', async () => {
  const instance = await anInstance();
  const first = await instance.start();
  expect(first.output).toContain(`http://acme.localhost:${instance.settings.PORT}/`);

  const acme = await instance.signIn('admin@acme.test');
  const globex = await instance.signIn('member@globex.test', 'globex');
  const issuerOf = async (visitor) =>
    (await visitor.get('/auth/login')).location.split('/auth?')[0];
  expect(await issuerOf(acme)).not.toBe(await issuerOf(globex));
  expect((await acme.open('/')).text).toContain('id="boot"');
  await must(acme.post('/api/v1/lines', { name: 'Kept' }));
  const before = await lineNames(acme);

  await must(acme.post('/api/v1/invitations', { email: 'new@example.com', roles: [] }));
  const mailbox = new Visitor(/Mailbox +(\S+)\//.exec(first.output)[1]);
  await eventually('the mail', async () =>
    (await mailbox.get('/')).text.includes('new@example.com'),
  );
  const [, link] = /class="choice" href="(.*?)"/.exec((await mailbox.get('/')).text);
  expect((await mailbox.get(link)).text).toContain('/auth/login?invitation=');
  await partywall(['tenant', 'verify', 'acme'], instance.settings).says('Intact');

  const history = await must(acme.get('/api/v1/stops?limit=200'));
  expect(history.items.length).toBeGreaterThan(30);
  expect(history.items.filter(({ problem }) => !problem.startsWith('[Sample] '))).toEqual([]);
  await partywall(['tenant', 'rebuild', 'acme'], instance.settings).says('Rebuilt 4 lines');
  expect(await must(acme.get('/api/v1/stops?limit=200'))).toEqual(history);
  expect((await mailbox.get('/')).text).not.toContain('Sample');

  const family = familyOf(first.pid);
  expect(family.length).toBeGreaterThan(3);
  expect(await first.stop('SIGINT')).toBe(0);
  expect(stillAlive(family)).toEqual([]);

  // The provider's port is part of each stored issuer, and may be taken by the next start.
  const { providerPort } = JSON.parse(
    await readFile(join(instance.settings.DATA_DIR, 'local.json')),
  );
  const squatter = createServer().unref();
  await listen(squatter, providerPort);
  await instance.start();

  expect(await lineNames(await instance.signIn('admin@acme.test'))).toEqual(before);
  squatter.close();
}, 180_000);

test.each([
  ['the command', (family) => family.slice(0, 1)],
  [
    'the command and its supervisors, leaving PostgreSQL running',
    (family) => family.slice(0, 2).reverse(),
  ],
  ['every process', (family) => family],
])('after kill -9 of %s, a restart recovers', async (_, victimsIn) => {
  const instance = await anInstance();
  const first = await instance.start({ PATH: '' });
  expect(first.output).toContain('in-process store');
  await must(
    (await instance.signIn('admin@acme.test')).post('/api/v1/lines', { name: 'Acknowledged' }),
  );

  const family = familyOf(first.pid);
  for (const pid of stillAlive(victimsIn(family))) {
    process.kill(pid, 'SIGSTOP');
  }
  for (const pid of stillAlive(victimsIn(family))) {
    process.kill(pid, 'SIGKILL');
  }
  await instance.start({ PATH: '' });

  expect(await lineNames(await instance.signIn('admin@acme.test'))).toContain('Acknowledged');
  await eventually('the old processes to end', () => stillAlive(family).length === 0);
});

test("it starts from the machine's own Node, and ends if that is killed", async () => {
  const instance = await anInstance();
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter);
  const run = await instance.start({ PATH }, ['node', 'bin/partywall.js']);
  const family = familyOf(run.pid);

  expect(await lineNames(await instance.signIn('admin@acme.test'))).toContain('Packing');
  await run.stop('SIGKILL');

  await eventually('all its processes to end', () => stillAlive(family).length === 0);
});

test('a taken port and a data folder in use each get a plain message, and disturb nothing', async () => {
  const instance = await anInstance();
  await instance.start();

  const samePort = partywall(['dev'], { ...instance.settings, DATA_DIR: await newFolder() });
  const sameFolder = partywall(['dev'], { ...instance.settings, PORT: await freePort() });

  expect([await samePort.finished, await sameFolder.finished]).toEqual([1, 1]);
  expect(samePort.output).toBe(
    `Port ${instance.settings.PORT} is already in use. Stop what is using it, or set PORT to another.\n`,
  );
  expect(sameFolder.output).toMatch(/^Partywall is already running on .*\n$/);
  expect(await lineNames(await instance.signIn('admin@acme.test'))).toContain('Packing');
});
