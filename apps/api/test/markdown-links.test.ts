import { existsSync, globSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const PAGES = globSync('**/*.md', {
  cwd: ROOT,
  exclude: (path) => ['node_modules', 'dist', 'test-results'].includes(basename(path)),
});

const proseOf = (path) => readFileSync(path, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** Inline links and images, and the definitions of links by reference. */
function relativeLinksIn(path) {
  const links = proseOf(path)
    .replace(/`[^`\n]*`/g, 'code')
    .matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)/gm);

  return [...links]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((to) => !/^\w+:/.test(to));
}

/** As GitHub makes them from headings. */
function anchorsOf(path) {
  return [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(link, from) {
  const [file, anchor] = decodeURI(link).split('#');
  const target = file ? resolve(dirname(from), file) : from;

  return (
    existsSync(target) && (!anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor))
  );
}

test.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  const path = resolve(ROOT, page);

  expect(relativeLinksIn(path).filter((link) => !resolves(link, path))).toEqual([]);
});

test('a link to a missing file or heading is noticed', () => {
  const readme = resolve(ROOT, 'README.md');
  const links = ['docs/audit.md#verifying', 'docs/audit.md#nowhere', 'docs/nowhere.md', '#nowhere'];

  expect(relativeLinksIn(readme)).toContain('CONTRIBUTING.md');
  expect(links.map((link) => resolves(link, readme))).toEqual([true, false, false, false]);
});
