import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, useCommand, useFolders } from '../harness/processes.js';

const COMMITTED = join(ROOT, 'api-reports');
const run = useCommand();
const newFolder = useFolders();

async function contentsOf(folder) {
  const read = async (name) => [name, await readFile(join(folder, name), 'utf8')];
  return Object.fromEntries(await Promise.all((await readdir(folder)).map(read)));
}

/** Reports as an earlier version might have left them: it promised more, and some of it otherwise. */
async function earlierReports() {
  const folder = await newFolder();
  await cp(COMMITTED, folder, { recursive: true });
  const edit = async (name, change) =>
    writeFile(join(folder, name), change(await readFile(join(folder, name), 'utf8')));

  await edit('tenancy.api.md', (text) =>
    text
      .replace('export function currentTenant(', 'export function activeTenant(')
      .replace('export function byPath(', 'export function byPath(prefix: string'),
  );
  await edit('openapi.json', (text) => text.replace('/api/v1/lines/{id}/stop"', '/api/v1/halt"'));
  await writeFile(join(folder, 'auth-saml.api.md'), '```ts\nexport class Saml {}\n```\n');
  return folder;
}

test('the check fails on reports that differ and names what breaks; generating mends them', async () => {
  const [reports, client] = [await earlierReports(), join(await newFolder(), 'client.ts')];
  const generate = (...flags) =>
    run(['--reports', reports, '--client', client, ...flags], {}, [
      process.execPath,
      'scripts/api/generate.js',
    ]);
  const before = await contentsOf(reports);

  const check = generate('--check');

  expect(await check.finished).toBe(1);
  expect(check.output.match(/(?<=^ {2}).*/gm)).toEqual([
    'BREAKING: removed route POST /api/v1/halt',
    'added route POST /api/v1/lines/{id}/stop',
    'BREAKING: removed export activeTenant',
    'may break: changed export byPath',
    'added export currentTenant',
    'BREAKING: removed export Saml',
  ]);
  expect(check.output).toContain(`${client} is out of date`);
  expect(await contentsOf(reports)).toEqual(before);

  expect(await generate().finished).toBe(0);
  expect(await contentsOf(reports)).toEqual(await contentsOf(COMMITTED));
  expect(await readFile(client, 'utf8')).toContain('"/api/v1/lines/{id}/stop"');
}, 900_000);
