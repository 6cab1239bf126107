import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { freePort } from '../../apps/cli/src/listening.js';
import { must } from '../harness/company.js';
import { createDatabase } from '../harness/database.js';
import { signedBy, startImitationProvider } from '../harness/imitation-provider.js';
import { ROOT, useCommand, useFolders } from '../harness/processes.js';
import { Visitor } from '../harness/visitor.js';
import { npm, packLibraries } from './packs.js';

const INSTALL_MS = 600_000;

const newFolder = useFolders();
const manifestIn = async (folder) => JSON.parse(await readFile(join(folder, 'package.json')));

/** Installs tarballs in an empty folder, beside nothing but the two platforms and Node's types. */
async function install(...tarballs) {
  const folder = await newFolder();
  const { dependencies, devDependencies } = await manifestIn(ROOT);
  const nest = dependencies['@nestjs/platform-fastify'];
  const others = [
    `@nestjs/platform-fastify@${nest}`,
    `@nestjs/platform-express@${nest}`,
    `@types/node@${devDependencies['@types/node']}`,
  ];

  await writeFile(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  await npm(['install', '--strict-peer-deps', ...tarballs, ...others], folder);
  return folder;
}

/** Compiles files of the consumer strictly. Answers its errors, and those in our declarations. */
async function compile(folder, files) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: false,
    module: 'nodenext',
    target: 'es2024',
    types: ['node'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  await cp(join(ROOT, 'test/install/consumer'), folder, { recursive: true });
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));

  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout } = await promisify(execFile)(process.execPath, [tsc], { cwd: folder }).catch(
    (failure) => failure,
  );
  return stdout.split('\n').filter((line) => /^(?!node_modules\/(?!@partywall))\S/.test(line));
}

/** A file that imports every entry of an installed library. */
async function importEveryEntry(folder, name) {
  const { exports } = await manifestIn(join(folder, 'node_modules', name));
  const lines = Object.keys(exports).map(
    (subpath, index) => `export * as entry${index} from '${join(name, subpath)}';`,
  );

  await writeFile(join(folder, 'entries.ts'), lines.join('\n'));
  return 'entries.ts';
}

/** Runs a compiled application for the tests of a `describe`, on a database of its own. */
function useApplication(file, platform, setUp, more = () => ({})) {
  const run = useCommand({ until: afterAll });
  let database;
  let port;

  beforeAll(async () => {
    [database, port] = [await createDatabase(), await freePort()];
    const { runtimeUrl, ownerUrl } = database;
    const SETTINGS = JSON.stringify({ platform, setUp, port, runtimeUrl, ownerUrl, ...more() });

    await run([file()], { SETTINGS }, [process.execPath]).says(`Listening on ${platform}`);
  });
  afterAll(() => database.drop());

  return {
    platform: () => new Visitor(`http://localhost:${port}`),
    subdomain: (slug) => new Visitor(`http://${slug}.localhost:${port}`),
    path: (slug) => new Visitor(`http://localhost:${port}/t/${slug}`),
  };
}

async function expectComplete(folder, name) {
  const installed = join(folder, 'node_modules', name);

  expect(await readFile(join(installed, 'README.md'), 'utf8')).toContain(`# ${name}`);
  expect(await readFile(join(installed, 'LICENSE'), 'utf8')).toContain('MIT License');
  expect(existsSync(join(installed, 'test'))).toBe(false);

  // Two copies of these would have two sets of classes, and injection would not match them up.
  const copies = JSON.parse(await npm(['query', '#@nestjs/common, #@mikro-orm/core'], folder));
  expect(copies.map((copy) => copy.name).sort()).toEqual(['@mikro-orm/core', '@nestjs/common']);
}

describe('@partywall/tenancy, installed alone', () => {
  let folder;
  let typeErrors;

  beforeAll(async () => {
    folder = await install((await packLibraries()).tenancy);
    const entries = await importEveryEntry(folder, '@partywall/tenancy');
    typeErrors = await compile(folder, ['with-tenancy.ts', 'tenancy-misuse.ts', entries]);
  }, INSTALL_MS);

  test('has its README, licence and peers, and nothing of sign-in', async () => {
    await expectComplete(folder, '@partywall/tenancy');
    expect(existsSync(join(folder, 'node_modules/passport'))).toBe(false);
  });

  test('a strict application compiles against its types, and misuse does not', () => {
    expect(typeErrors).toEqual([]);
  });

  test('each of its entries can be imported', async () => {
    await expect(
      promisify(execFile)(process.execPath, [join(folder, 'entries.js')]),
    ).resolves.toMatchObject({ stderr: '' });
  });

  describe.each([
    ['fastify', 'forRoot'],
    ['express', 'forRootAsync'],
  ])('on %s, with %s', (platform, setUp) => {
    const at = useApplication(() => join(folder, 'with-tenancy.js'), platform, setUp);

    test("subdomain and path reach a tenant's rows, and never another's", async () => {
      await must(at.subdomain('acme').post('/notes', { text: 'Of Acme' }));
      await must(at.path('globex').post('/notes', { text: 'Of Globex' }));

      for (const form of [at.subdomain, at.path]) {
        expect(
          await Promise.all(['acme', 'globex'].map((slug) => must(form(slug).get('/notes')))),
        ).toEqual([
          { tenant: 'acme', byOrm: ['Of Acme'], bySql: ['Of Acme'] },
          { tenant: 'globex', byOrm: ['Of Globex'], bySql: ['Of Globex'] },
        ]);
      }
    });

    test('a route answers only at the kind of address that it is for', async () => {
      const answers = await Promise.all([
        at.subdomain('nobody').get('/notes'),
        at.path('nobody').get('/notes'),
        at.platform().get('/notes'),
        at.subdomain('acme').get('/about'),
      ]);

      expect(answers.map(({ status, body }) => `${status} ${body.code}`)).toEqual([
        '404 unknown_tenant',
        '404 unknown_tenant',
        '404 no_tenant',
        '404 not_found',
      ]);
      expect(await must(at.platform().get('/about'))).toEqual({ tenant: null });
    });
  });
});

describe('@partywall/auth, installed with its peers', () => {
  let folder;
  let typeErrors;
  let imitation;
  let providers;

  beforeAll(async () => {
    imitation = await startImitationProvider();
    providers = { acme: await imitation.issuer(), globex: await imitation.issuer() };

    const { tenancy, auth } = await packLibraries();
    folder = await install(tenancy, auth);
    const entries = await importEveryEntry(folder, '@partywall/auth');
    typeErrors = await compile(folder, ['with-auth.ts', 'auth-misuse.ts', entries]);
  }, INSTALL_MS);
  afterAll(() => imitation.stop());

  test('has its README, licence and peers', () => expectComplete(folder, '@partywall/auth'));

  test('a strict application compiles against its types, and misuse does not', () => {
    expect(typeErrors).toEqual([]);
  });

  describe.each([
    ['fastify', 'forRootAsync'],
    ['express', 'forRoot'],
  ])('on %s, with %s', (platform, setUp) => {
    const at = useApplication(
      () => join(folder, 'with-auth.js'),
      platform,
      setUp,
      () => ({ issuers: { acme: providers.acme.url, globex: providers.globex.url } }),
    );

    describe.each(['subdomain', 'path'])('by %s', (form) => {
      async function signIn(subject, slug = 'acme') {
        const visitor = at[form](slug);
        providers[slug].subject = subject;

        expect(await visitor.signIn(subject, '/auth/login?returnTo=/notes')).toMatchObject({
          status: 303,
          location: `${visitor.base}/notes`,
        });
        return visitor;
      }
      const statusOf = async (visitor) => (await visitor.get('/notes')).status;

      test("people sign in at their tenant's provider, and do what their permissions allow", async () => {
        const [writer, reader] = [await signIn('writer'), await signIn('reader')];
        const neighbour = await signIn('writer', 'globex');
        const note = { text: `By ${form}` };
        const fromElsewhere = { headers: { origin: 'http://elsewhere.localhost' } };

        expect(await statusOf(at[form]('acme'))).toBe(401);
        expect((await reader.post('/notes', note)).status).toBe(403);
        expect((await writer.post('/notes', note, fromElsewhere)).status).toBe(403);
        expect((await writer.post('/notes', note)).status).toBe(201);

        const { body, headers } = await reader.get('/notes');
        expect(body).toEqual({ reader: 'reader', texts: expect.arrayContaining([note.text]) });
        expect(headers['content-security-policy']).toContain("default-src 'none'");
        expect(await must(neighbour.get('/notes'))).toEqual({ reader: 'writer', texts: [] });
      });

      test('a session is no good at another tenant, or after sign-out', async () => {
        const visitor = await signIn('reader');
        const headers = { cookie: visitor.cookieHeader() };
        const replayAt = (slug) => statusOf(at[form](slug).with({ headers }));

        expect([await replayAt('acme'), await replayAt('globex')]).toEqual([200, 401]);
        await must(visitor.post('/auth/logout'));

        expect(await replayAt('acme')).toBe(401);
        expect(visitor.cookieHeader()).toBe('');
      });

      test('the provider ends a session by the back channel, and no other', async () => {
        const [leaver, stayer] = [await signIn('leaver'), await signIn('stayer')];
        const logOut = async (key) => {
          const token = await signedBy(key)({
            iss: providers.acme.url,
            aud: 'notebook',
            sub: 'leaver',
            iat: Math.floor(Date.now() / 1000),
            jti: crypto.randomUUID(),
            events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
          });
          const { status } = await at[form]('acme').send('POST', '/auth/backchannel-logout', {
            raw: `logout_token=${token}`,
            headers: { 'content-type': 'application/x-www-form-urlencoded', origin: undefined },
          });
          return [status, await statusOf(leaver), await statusOf(stayer)];
        };

        expect(await logOut(providers.globex.key)).toEqual([400, 200, 200]);
        expect(await logOut(providers.acme.key)).toEqual([200, 401, 200]);
      });
    });
  });
});
