// Builds the libraries, the server and the web application. With --if-stale, only the parts whose
// sources have changed since they were last built, and with no type check, which takes most of the time.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

const LIBRARIES = ['libs/domain', 'libs/tenancy', 'libs/auth'];

const isQuick = process.argv.includes('--if-stale');

const PARTS = [
  {
    name: 'server',
    sources: ['libs/*/src/**', 'apps/{api,cli}/src/**', 'migrations/**', 'tsconfig*.json'],
    outputs: ['dist/apps', 'dist/migrations', ...LIBRARIES.map((library) => `${library}/dist`)],
    commands: isQuick
      ? [`tsc --build --noCheck ${LIBRARIES.join(' ')}`, 'tsc --noCheck -p tsconfig.build.json']
      : [`tsc --build ${LIBRARIES.join(' ')}`, 'nest build'],
  },
  {
    name: 'web',
    sources: ['apps/web/**'],
    outputs: ['dist/web'],
    commands: ['vite build apps/web --logLevel warn'],
  },
];

for (const { name, sources, outputs, commands } of PARTS) {
  const stampFile = `dist/.${name}-built`;
  const stamp = fingerprint([...sources, 'package-lock.json']);
  const isBuilt =
    [stampFile, ...outputs].every(existsSync) && readFileSync(stampFile, 'utf8') === stamp;
  if (isBuilt && isQuick) {
    continue;
  }

  console.log(`Building the ${name}...`);
  for (const path of [stampFile, ...outputs]) {
    rmSync(path, { recursive: true, force: true });
  }
  commands.forEach(run);

  mkdirSync('dist', { recursive: true });
  writeFileSync(stampFile, stamp);
}

function fingerprint(patterns) {
  const hash = createHash('sha256');
  for (const path of globSync(patterns).sort()) {
    if (statSync(path).isFile()) {
      hash.update(path).update(readFileSync(path));
    }
  }
  return hash.digest('hex');
}

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}
