// Applies the migrations. With "--create <name>", then writes one for what the mappings have changed.
import { parseArgs } from 'node:util';
import { Migrator } from '@mikro-orm/migrations';
import { createTenantOrm } from '@partywall/tenancy';
import { entities } from './mappings.js';
import { setting } from './setting.js';

const { create } = parseArgs({ options: { create: { type: 'string' } } }).values;
const url = setting('DATABASE_OWNER_URL');
const migrations = { path: 'dist/migrations', snapshot: false };

const orm = await createTenantOrm({ url, schema: 'public', entities, orm: { migrations } });
const migrator = new Migrator(orm.em);

await migrator.up();
if (create) {
  const { fileName } = await migrator.create('src/migrations', false, false, create);
  console.log(fileName ? `Wrote src/migrations/${fileName}` : 'Nothing has changed.');
}
await orm.close();
