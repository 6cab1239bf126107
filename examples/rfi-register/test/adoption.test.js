import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cp, mkdtemp, readdir, readFile, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from '@jest/globals';
import { Browser } from './browser.js';
import { serveCompanies } from './company.js';
import { createDatabase, migrate, serve } from './rig.js';

const PATCH = resolve('multi-tenant.patch');
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/;

const cleanups = [];
afterAll(async () => {
  for (const cleanUp of cleanups.reverse()) {
    await cleanUp();
  }
});

const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd });
const build = (cwd, ...flags) =>
  run(cwd, process.execPath, 'node_modules/typescript/bin/tsc', ...flags);

async function tenancyMigrationIn(folder) {
  const names = await readdir(join(folder, 'src/migrations'));
  return join(
    folder,
    'src/migrations',
    names.find((name) => name.endsWith('_tenancy.ts')),
  );
}

/** The register as it was for one customer: these sources with the patch taken back, and no second migration. */
async function singleCustomerCopy() {
  const folder = await mkdtemp(join(tmpdir(), 'rfi-'));
  cleanups.push(() => rm(folder, { recursive: true }));

  for (const path of ['src', 'package.json', 'tsconfig.json', 'runtime-role.sql']) {
    await cp(path, join(folder, path), { recursive: true });
  }
  await symlink(resolve('node_modules'), join(folder, 'node_modules'));
  await run(folder, 'git', 'apply', '--reverse', PATCH);
  await rm(await tenancyMigrationIn(folder));
  return folder;
}

test('the change is under 40 lines, and none is in a domain class or a service', async () => {
  const { stdout } = await run(tmpdir(), 'git', 'apply', '--numstat', PATCH);
  const files = stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

  expect(files.reduce((sum, [added]) => sum + Number(added), 0)).toBeLessThan(40);
  expect(files.map(([, , path]) => path)).toEqual([
    'src/app.module.ts',
    'src/mappings.ts',
    'src/migrate.ts',
    'src/projects/projects.controller.ts',
    'src/requests/requests.controller.ts',
  ]);
});

test("the one customer's rows become the first tenant's, and their numbers go on", async () => {
  const [folder, database] = [await singleCustomerCopy(), await createDatabase()];
  cleanups.push(database.drop);
  await expect(run(folder, 'grep', '-rilE', 'partywall|tenant', 'src')).rejects.toMatchObject({
    code: 1,
  });

  await build(folder);
  await migrate(folder, database.settings);
  const single = await serve(folder, { DATABASE_URL: database.settings.DATABASE_OWNER_URL });
  cleanups.push(single.stop);

  const [anyone, request] = [
    new Browser(single.url),
    { question: 'Which lintel?', dueOn: '2020-05-01' },
  ];
  await anyone.send('POST', '/projects', { code: 'HF', name: 'Harbour flats' });
  await anyone.send('POST', '/projects/HF/requests', request);
  await anyone.send('POST', '/projects/HF/requests', request);
  await anyone.send('PUT', '/projects/HF/requests/1/answer', { answer: 'Steel.' });
  const before = await anyone.send('GET', '/projects/HF/requests');
  expect(before.body).toMatchObject([{ answer: 'Steel.' }, { answer: null }]);
  await single.stop();

  await run(folder, 'git', 'apply', PATCH);
  await build(folder, '--noCheck');
  await migrate(folder, database.settings, '--create', 'tenancy');
  await build(folder, '--noCheck');
  expect((await migrate(folder, database.settings, '--create', 'more')).stdout).toContain(
    'Nothing has changed.',
  );

  const [generated, kept] = await Promise.all(
    [folder, '.'].map(async (root) => readFile(await tenancyMigrationIn(root), 'utf8')),
  );
  const sqlOf = (source) =>
    source
      .replaceAll(new RegExp(UUID, 'g'), '')
      .replaceAll('\\$', '$')
      .match(/`[^`]+`/g);
  expect(sqlOf(generated)).toEqual(sqlOf(kept));

  const site = await serveCompanies(folder, database, {
    mason: UUID.exec(generated)[0],
    joiner: randomUUID(),
  });
  cleanups.push(site.stop);
  const [first, second] = [
    await site.signedIn('manager', 'mason'),
    await site.signedIn('manager', 'joiner'),
  ];

  expect(await first.send('GET', '/projects/HF/requests')).toEqual(before);
  expect((await first.send('POST', '/projects/HF/requests', request)).body.number).toBe(3);
  expect((await second.send('GET', '/projects')).body).toEqual([]);
}, 240_000);
