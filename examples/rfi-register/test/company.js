import { randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Browser } from './browser.js';
import { serve, startProvider } from './rig.js';

const ROLES = ['manager', 'contractor', 'designer'];

/** Serves the register in `cwd` to companies, given as ids by slug. Each has its own provider, and one person in each role. */
export async function serveCompanies(cwd, database, ids) {
  await database.asOwner(await readFile(join(cwd, 'runtime-role.sql'), 'utf8'));

  const providers = await Promise.all(Object.keys(ids).map(startProvider));
  const tenants = Object.entries(ids).map(([slug, id = randomUUID()], index) => ({
    id,
    slug,
    name: slug,
    connection: providers[index].connection,
    users: ROLES.map((role) => ({ subject: `${role}@${slug}`, name: role, roles: [role] })),
  }));

  const folder = await mkdtemp(join(tmpdir(), 'rfi-'));
  await writeFile(join(folder, 'tenants.json'), JSON.stringify(tenants));
  const { url, stop } = await serve(cwd, {
    DATABASE_URL: database.settings.DATABASE_URL,
    TENANTS_FILE: join(folder, 'tenants.json'),
    OUTBOUND_ALLOW: providers.map(({ host }) => host).join(),
  });
  const visitorAt = (slug) => new Browser(`${url}/t/${slug}`);

  return {
    visitorAt,
    async signedIn(role, slug) {
      const browser = visitorAt(slug);
      await browser.signIn(`${role}@${slug}`);
      return browser;
    },
    async stop() {
      await stop();
      providers.forEach((provider) => provider.stop());
      await rm(folder, { recursive: true });
    },
  };
}
