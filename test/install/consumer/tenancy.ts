import {
  createTenantOrm,
  MemoryStore,
  TenancyModule,
  type TenancyOptions,
  type Tenant,
} from '@partywall/tenancy';
import { noteMapping } from './notes.js';
import { settings, Settings, SettingsModule } from './settings.js';

const TENANTS: Tenant[] = [
  { id: crypto.randomUUID(), slug: 'acme', name: 'Acme' },
  { id: crypto.randomUUID(), slug: 'globex', name: 'Globex' },
];

const database = (url: string) => ({ url, schema: 'notebook', entities: [noteMapping] });

function optionsFrom({ port, runtimeUrl }: Settings): TenancyOptions {
  return {
    publicUrl: `http://localhost:${port}`,
    sharedStore: new MemoryStore(),
    database: database(runtimeUrl),
    store: {
      findBySlug: async (slug) => TENANTS.find((tenant) => tenant.slug === slug),
      findById: async (id) => TENANTS.find((tenant) => tenant.id === id),
      async *all() {
        yield* TENANTS;
      },
    },
  };
}

export const tenancy =
  settings.setUp === 'forRoot'
    ? TenancyModule.forRoot(optionsFrom(settings))
    : TenancyModule.forRootAsync({
        imports: [SettingsModule],
        inject: [Settings],
        useFactory: async (given: Settings) => optionsFrom(given),
      });

export async function createTables(): Promise<void> {
  const orm = await createTenantOrm(database(settings.ownerUrl));
  const role = new URL(settings.runtimeUrl).username;

  await orm.schema.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
  await orm.schema.execute(`grant usage on schema notebook to ${role}`);
  await orm.schema.execute(`grant select, insert on notebook.notes to ${role}`);
  await orm.close();
}
