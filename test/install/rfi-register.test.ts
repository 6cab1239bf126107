import { cp, mkdir, readFile } from 'node:fs/promises';
import { basename, dirname, delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, useFolders } from '../harness/processes.js';
import { npm, packLibraries, USER_ENV } from './packs.js';

const newFolder = useFolders();

test('the example installs the packed libraries outside the checkout, and passes its own tests', async () => {
  const folder = await newFolder();
  await cp(join(ROOT, 'examples/rfi-register'), folder, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', 'packs'].includes(basename(path)),
  });
  await mkdir(join(folder, 'packs'));
  for (const tarball of Object.values(await packLibraries())) {
    await cp(tarball, join(folder, 'packs', basename(tarball)));
  }

  const env = {
    PATH: dirname(process.execPath) + delimiter + USER_ENV.PATH,
    TEST_DATABASE_URL: JSON.parse(process.env.TEST_DATABASE).superuser,
  };
  await npm(['install'], folder, env);
  await npm(['test', '--', '--runInBand', '--json', '--outputFile=report.json'], folder, env);

  const report = JSON.parse(await readFile(join(folder, 'report.json'), 'utf8'));
  expect(report).toMatchObject({ numPassedTestSuites: 2, numPassedTests: report.numTotalTests });
}, 600_000);
