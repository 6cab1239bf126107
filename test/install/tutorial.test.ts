import { execFile, execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { ROOT, useFolders } from '../harness/processes.js';

const TIME_LIMIT_MS = 30 * 60_000;

const newFolder = useFolders();

/** The code blocks of the numbered sections. Each is about the file that the text named last. */
function stepsOf(markdown) {
  const sections = markdown.split(/^## /m).filter((section) => /^\d+\. /.test(section));
  const parts = sections.join('').matchAll(/^(?:Create|Edit) `(.+)`:$|^```(\w+)\n([^]*?)^```$/gm);
  const steps = [];
  let file;

  for (const [, named, language, code] of parts) {
    if (named) {
      file = named;
    } else {
      steps.push({ language, file, code });
    }
  }
  return steps;
}

/** What a clone is after `npm ci` and a build, without the wait for either. */
async function copyOfCheckout() {
  const folder = await newFolder();
  const tracked = execFileSync('git', ['ls-files', '-z'], { cwd: ROOT, encoding: 'utf8' });

  for (const path of [...tracked.split('\0').filter(Boolean), 'dist']) {
    if (existsSync(join(ROOT, path))) {
      await cp(join(ROOT, path), join(folder, path), { recursive: true });
    }
  }

  // The links to the libraries are relative, so they lead to the copy's. Hard links need one file system.
  const copyPackages = (flags) => execFileSync('cp', [flags, join(ROOT, 'node_modules'), folder]);
  const [here, there] = [await stat(join(ROOT, 'node_modules')), await stat(folder)];
  copyPackages(here.dev === there.dev ? '-al' : '-a');
  return folder;
}

/** Answers all that the commands printed, and fails with it. */
async function run(folder, commands) {
  // Without what npm and jest have set for this run, which would lead back to the checkout.
  const PATH = process.env.PATH.split(delimiter)
    .filter((entry) => !entry.startsWith(ROOT))
    .join(delimiter);

  const { stdout } = await promisify(execFile)('bash', ['-ec', `exec 2>&1\n${commands}`], {
    cwd: folder,
    env: { PATH, HOME: process.env.HOME, TMPDIR: process.env.TMPDIR },
  }).catch((error) => {
    throw new Error(`${commands}failed:\n${error.stdout}`);
  });
  return stdout;
}

async function create(path, code) {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, code, { flag: 'wx' });
}

async function edit(path, diff) {
  const lines = diff.trimEnd().split('\n');
  const without = (sign) =>
    `\n${lines
      .filter((line) => !line.startsWith(sign))
      .map((line) => `${line.slice(1)}\n`)
      .join('')}`;

  const around = (await readFile(path, 'utf8')).split(without('+'));
  if (around.length !== 2) {
    throw new Error(`${path} has ${around.length - 1} places for this edit:\n${diff}`);
  }
  await writeFile(path, around.join(without('-')));
}

test(
  'the tutorial, followed word for word, gives a feature that passes its own test and the sweeps',
  async () => {
    const steps = stepsOf(await readFile(join(ROOT, 'docs/tutorial.md'), 'utf8'));
    const folder = await copyOfCheckout();
    const read = (path) => readFile(join(folder, path), 'utf8');
    let said = '';

    for (const { language, file, code } of steps) {
      if (language === 'sh') {
        said += await run(folder, code);
      } else {
        await (language === 'diff' ? edit : create)(join(folder, file), code);
      }
    }

    expect(said.match(/^Tests: .*/gm)).toEqual([
      expect.stringMatching(/ 3 passed, 3 total$/),
      expect.stringMatching(/ 10 passed, /),
    ]);
    expect(await read(/^Wrote (.*)$/m.exec(said)[1])).toMatch(
      /primary key \("tenant_id", "id"\)[^]*force row level security/,
    );
    expect(await read('apps/web/src/api/schema.generated.ts')).toContain('"/api/v1/hand-overs"');

    const files = new Set(steps.map(({ file }) => file));
    await run(folder, `node_modules/.bin/prettier --check ${[...files].join(' ')} migrations\n`);
    await run(folder, 'node_modules/.bin/tsc -p tsconfig.json\n');
  },
  TIME_LIMIT_MS,
);
