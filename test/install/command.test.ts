import { execFileSync } from 'node:child_process';
import { existsSync, globSync } from 'node:fs';
import { cp, readdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { freePort } from '../../apps/cli/src/listening.js';
import { waitUntil } from '../../apps/cli/src/local/wait-until.js';
import { must } from '../harness/company.js';
import {
  eventually,
  familyOf,
  ROOT,
  stillAlive,
  useCommand,
  useFolders,
} from '../harness/processes.js';
import { Visitor } from '../harness/visitor.js';
import { npm, pack, USER_ENV } from './packs.js';

const INSTALL_MS = 900_000;
const run = useCommand({ until: afterAll });
const newFolder = useFolders();

/** Runs a command in `folder`. Offline, npx cannot look for what it does not find installed. */
const runIn = (folder, command, env = {}) =>
  run(command, { ...USER_ENV, npm_config_offline: 'true', ...env }, [
    'sh',
    '-c',
    'cd "$0" && exec "$@"',
    folder,
  ]);

/** The URL of a repository with the working tree's files, committed or not, and nothing built. */
async function repositoryOfWorkingTree() {
  const folder = await newFolder();
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  const files = git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');

  for (const file of files.split('\0').filter((one) => one && existsSync(join(ROOT, one)))) {
    await cp(join(ROOT, file), join(folder, file));
  }

  const author = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  git(folder, 'init', '--quiet', '--initial-branch=main');
  git(folder, 'add', '--all');
  git(folder, ...author.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '-m', 'All');
  return `git+file://${folder}`;
}

/** A first start compiles every module and makes a database, which takes long on a busy machine. */
async function startDev(folder, command, PORT) {
  const dev = runIn(folder, [...command, 'dev'], { PORT });
  let hasEnded = false;
  void dev.finished.then(() => (hasEnded = true));

  await waitUntil(async () => hasEnded || dev.output.includes('Press Ctrl-C'), 300_000);
  expect(dev.output).toContain('Press Ctrl-C');
  return dev;
}

async function expectPage(visitor, path) {
  const [, script] = /<script[^>]* src="(.*?)"/.exec((await visitor.open(path)).text);
  const { status, headers } = await visitor.get(script);

  expect([status, headers['content-type']]).toEqual([200, expect.stringContaining('javascript')]);
}

async function expectMainJob(folder, command) {
  const PORT = await freePort();
  const dev = await startDev(folder, command, PORT);
  const family = familyOf(dev.pid);

  const admin = new Visitor(`http://acme.localhost:${PORT}`);
  await must(admin.signIn('admin@acme.test'));
  const line = (await must(admin.get('/api/v1/lines'))).items.find(
    ({ status }) => status === 'running',
  );
  await must(admin.post(`/api/v1/lines/${line.id}/stop`, { problem: 'The belt slips' }));
  expect((await must(admin.get(`/api/v1/lines/${line.id}`))).status).toBe('stopped');

  await expectPage(admin, '/');
  await expectPage(new Visitor(`http://localhost:${PORT}`), '/docs');

  const data = join(await realpath(folder), '.data');
  expect(dev.output).toContain(data);
  expect(await readdir(data)).toContain('postgres');
  await runIn(folder, [...command, 'tenant', 'verify', 'acme']).says('Intact');

  await dev.stop();
  await eventually('all its processes to end', () => stillAlive(family).length === 0);
}

test.concurrent(
  'from a git URL, "npx partywall dev" runs the main job',
  async () => {
    const folder = await newFolder();
    await npm(['install', '--prefix', folder, await repositoryOfWorkingTree()], folder);

    await expectMainJob(folder, ['npx', 'partywall']);
  },
  INSTALL_MS,
);

test.concurrent(
  'from the tarball, it does so too, even if npm may run no install script',
  async () => {
    const folder = await newFolder();
    const [tarball] = await pack();
    await npm(['install', '--prefix', folder, '--ignore-scripts', tarball], folder);

    await expectMainJob(folder, ['npx', 'partywall']);

    // npx puts the spare Node on PATH. Without it, the command starts on the machine's own.
    await startDev(folder, ['node_modules/.bin/partywall'], await freePort());
  },
  INSTALL_MS,
);

// The command ships the libraries as files, so npm reads only its own list of what they need.
test('the command depends on all that its libraries need to run, and on none of them', async () => {
  const read = async (path) => JSON.parse(await readFile(join(ROOT, path), 'utf8'));
  const { dependencies } = await read('package.json');
  const libraries = await Promise.all(globSync('libs/*/package.json', { cwd: ROOT }).map(read));

  const needed = libraries
    .flatMap((library) => Object.keys({ ...library.dependencies, ...library.peerDependencies }))
    .filter((name) => !/^@(types|partywall)\//.test(name));

  expect(needed).toContain('ioredis');
  expect(needed.filter((name) => !dependencies[name])).toEqual([]);
  expect(libraries.filter(({ name }) => dependencies[name])).toEqual([]);
});
