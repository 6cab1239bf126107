// Writes a migration for each plane whose mappings have moved on from its migrations.
import { globSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { EntitySchema } from '@mikro-orm/core';
import { format, resolveConfig } from 'prettier';
import { draftMigrations } from '../dist/apps/api/src/index.js';
import { CONTROL_MAPPINGS, TENANT_MAPPINGS } from '../dist/apps/api/src/schema/mappings.js';
import { withScratchDatabase } from './scratch-database.js';

const [title = ''] = process.argv.slice(2);
if (!/^[a-z]+(-[a-z\d]+)*$/.test(title)) {
  console.error('Name the migration in kebab-case: npm run migration:create -- add-shifts');
  process.exit(1);
}

const unlisted = await unlistedMappings();
if (unlisted.length > 0) {
  console.error(
    `Add ${unlisted.join(' and ')} to apps/api/src/schema/mappings.ts: to TENANT_MAPPINGS, if tenants own the rows.`,
  );
  process.exit(1);
}

const className = title.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());
const drafts = await withScratchDatabase((urls) => draftMigrations(urls.DATABASE_OWNER_URL));

for (const [plane, sql] of drafts) {
  console.log(
    sql ? `Wrote ${await add(`migrations/${plane}`, sql)}` : `No change in the ${plane} plane.`,
  );
}

/** The ORM does not know of these, so the migration would silently lack their tables. */
async function unlistedMappings() {
  const listed = [...TENANT_MAPPINGS, ...CONTROL_MAPPINGS];
  const files = globSync('dist/apps/api/src/**/*.{mapping,mappings}.js');
  const modules = await Promise.all(files.map((file) => import(`../${file}`)));

  return modules
    .flatMap((exports) => Object.entries(exports))
    .filter(([, value]) => value instanceof EntitySchema && !listed.includes(value))
    .map(([name]) => name);
}

async function add(folder, sql) {
  const count = (await readdir(folder)).filter((file) => /^\d/.test(file)).length;
  const name = `${String(count + 1).padStart(4, '0')}-${title}`;
  const statements = sql
    .split(/(?<=;)\n+/)
    .map((statement) => `this.addSql(\`${tidy(statement)}\`);`);

  await save(
    `${folder}/${name}.ts`,
    `import { Migration } from '@mikro-orm/migrations';

     export class ${className} extends Migration {
       override up(): void {${statements.join('\n')}}
     }`,
  );

  const index = (await readFile(`${folder}/index.ts`, 'utf8'))
    .replace('\n\nexport', `\nimport { ${className} } from './${name}.js';\n\nexport`)
    .replace(/,?\s*\];\s*$/, `${count > 0 ? ',' : ''}\n{ name: '${name}', class: ${className} }];`);
  await save(`${folder}/index.ts`, index);

  return `${folder}/${name}.ts`;
}

/** Puts each column of a new table on a line of its own. */
function tidy(statement) {
  const escaped = statement.replace(/;$/, '').replace(/[\\`$]/g, '\\$&');

  return escaped.startsWith('create table')
    ? escaped
        .replace(' (', ' (\n      ')
        .replace(/, (?="\w+" \w|primary key|constraint)/g, ',\n      ')
    : escaped;
}

async function save(filepath, source) {
  await writeFile(filepath, await format(source, { ...(await resolveConfig(filepath)), filepath }));
}
