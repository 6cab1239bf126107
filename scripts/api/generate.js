// Writes what is derived from the public interfaces: the reports of the libraries' exports, the OpenAPI
// document, and the web application's types for it. With --check, fails instead if any is out of date.
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { changesBetween } from './changes.js';
import { exportsIn, reportLibraries } from './library-reports.js';
import { clientOf, readOpenApi, routesIn } from './openapi.js';

const LIBRARIES = ['libs/tenancy', 'libs/auth'];

const { check, reports, client } = parseArgs({
  options: {
    check: { type: 'boolean' },
    reports: { type: 'string', default: 'api-reports' },
    client: { type: 'string', default: 'apps/web/src/api/schema.generated.ts' },
  },
}).values;

const wanted = await generate();
const paths = new Set([...wanted.keys(), ...globSync(join(reports, '*.api.md'))]);

for (const path of paths) {
  const before = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  const after = wanted.get(path);
  if (before === after) {
    continue;
  }

  const changes = changesBetween(promisesIn(path, before), promisesIn(path, after));
  console.log([`${path} ${check ? 'is out of date' : 'is updated'}`, ...changes].join('\n  '));

  if (check) {
    process.exitCode = 1;
  } else if (after === undefined) {
    rmSync(path);
  } else {
    mkdirSync(reports, { recursive: true });
    writeFileSync(path, after);
  }
}

if (process.exitCode) {
  console.error('\nIf these changes are meant, run "npm run api" and commit what it writes.');
}

async function generate() {
  const document = await readOpenApi();
  const files = new Map([[client, await clientOf(document)]]);
  const style = await resolveConfig(import.meta.filename);

  for (const { file, text } of [
    { file: 'openapi.json', text: JSON.stringify(document) },
    ...reportLibraries(LIBRARIES),
  ]) {
    files.set(join(reports, file), await format(text, { ...style, filepath: file }));
  }
  return files;
}

function promisesIn(path, text) {
  if (text === undefined || path === client) {
    return new Map();
  }

  try {
    return path.endsWith('.json') ? routesIn(text) : exportsIn(text);
  } catch {
    // A report that a merge has mangled must still be replaceable.
    console.log(`${path} cannot be read, so all that it should hold counts as added.`);
    return new Map();
  }
}
