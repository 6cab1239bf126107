import 'reflect-metadata';
import { Agent } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { Controller, Get, Module, Post, Req } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Anonymous, AuthModule, Requires, RequiresRole, SignedIn } from '@partywall/auth';
import {
  currentTenantOrNone,
  MemoryStore,
  Problem,
  TenancyModule,
  TenantDirectory,
  TenantFree,
  TenantOptional,
} from '@partywall/tenancy';
import { tenantDatabase } from '../../apps/api/src/schema/planes.js';
import { must } from '../harness/company.js';
import { createDatabase } from '../harness/database.js';
import { startImitationProvider } from '../harness/imitation-provider.js';
import { Visitor } from '../harness/visitor.js';

// The two libraries in an application that is not ours, with stores of its own.

const USERS = {
  plain: { id: 'plain', roles: [], permissions: [] },
  reader: { id: 'reader', roles: [], permissions: ['read'] },
  writer: { id: 'writer', roles: [], permissions: ['write'] },
  editor: { id: 'editor', roles: ['editor'], permissions: ['read', 'write'] },
};

@Controller('notes')
@Requires('read')
class NotesController {
  @Get('inherited') inherited() {}
  @Get('added') @Requires('write') added() {}
  @Get('role') @RequiresRole('owner', 'editor') role() {}
  @Get('open') @Anonymous() open() {}
}

@Controller('context')
@Anonymous()
class ContextController {
  @Get('private') @SignedIn() signedIn() {}

  @Get('free') @TenantFree() free() {
    return { slug: currentTenantOrNone()?.slug };
  }

  /** Reads its body from the socket's own events, as multipart parsers do. */
  @Post('upload') @TenantOptional() upload(@Req() { raw }) {
    const seen = new Set();
    raw.on('data', () => seen.add(currentTenantOrNone()?.slug));
    return new Promise((resolve) =>
      raw.on('end', () => resolve([...seen.add(currentTenantOrNone()?.slug)])),
    );
  }
}

let database;
let imitation;
let app;
beforeAll(async () => {
  database = await createDatabase();
  imitation = await startImitationProvider();
});
afterEach(async () => {
  jest.restoreAllMocks();
  await app.close();
});
afterAll(async () => {
  imitation.stop();
  await database.drop();
});

async function start({
  controllers = [NotesController, ContextController],
  tenancy = {},
  auth = {},
} = {}) {
  const { url: issuer, secret: clientSecret } = await imitation.issuer();
  const findBySlug = jest.fn(async (slug) =>
    slug === 'nobody' ? undefined : { id: slug, slug, name: slug },
  );
  const users = {
    admit: async () => USERS.plain,
    findById: async (id) => USERS[id],
    findByToken: async (id) => USERS[id],
  };

  @Module({
    controllers,
    imports: [
      // In this order, the access guard runs before the tenant guard.
      AuthModule.forRoot({
        tenants: {
          users,
          connections: {
            find: async () => ({ id: 'only', issuer, clientId: 'app', clientSecret }),
          },
        },
        outboundAllow: [imitation.host],
        ...auth,
      }),
      TenancyModule.forRoot({
        publicUrl: 'http://localhost',
        store: { findBySlug },
        sharedStore: new MemoryStore(),
        database: tenantDatabase(database.runtimeUrl),
        ...tenancy,
      }),
    ],
  })
  class AppModule {}

  const adapter = new FastifyAdapter();
  adapter
    .getInstance()
    .addContentTypeParser('application/octet-stream', (_request, _payload, done) => done(null));
  app = await NestFactory.create(AppModule, adapter, { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');

  const { port } = app.getHttpServer().address();
  return {
    findBySlug,
    at: (host, options = {}) => new Visitor(`http://${host}`, { port, ...options }),
  };
}

describe('access rules', () => {
  test('those of controller and handler both hold, unless the handler is anonymous', async () => {
    const { at } = await start();
    const statusesAt = (path) =>
      Promise.all(
        ['nobody', ...Object.keys(USERS)].map(async (token) => {
          return (
            await at('acme.localhost').get(path, { headers: { authorization: `Bearer ${token}` } })
          ).status;
        }),
      );

    // For nobody, plain, reader, writer and editor.
    expect(await statusesAt('/notes/inherited')).toEqual([401, 403, 200, 403, 200]);
    expect(await statusesAt('/notes/added')).toEqual([401, 403, 403, 403, 200]);
    expect(await statusesAt('/notes/role')).toEqual([401, 403, 403, 403, 200]);
    expect(await statusesAt('/notes/open')).toEqual([200, 200, 200, 200, 200]);
    expect(await statusesAt('/context/private')).toEqual([401, 200, 200, 200, 200]);
  });

  test('a route that declares none stops the application at start-up', async () => {
    @Controller('forgotten')
    class ForgottenController {
      @Post(':id') save() {}
    }

    await expect(start({ controllers: [ForgottenController] })).rejects.toThrow(
      'POST /forgotten/:id (ForgottenController.save)',
    );
  });
});

describe('resolution', () => {
  test('calls back for no identifier, an unknown tenant and a context, and may be answered from there', async () => {
    const calls = [];
    const { at } = await start({
      tenancy: {
        onNoIdentifier: (request) => void calls.push(`none at ${request.url}`),
        onContextCreated: (tenant) =>
          void calls.push(`${tenant.slug} in ${currentTenantOrNone().slug}`),
        onUnknownTenant: (slug) => Promise.reject(new Problem(410, 'gone', `${slug} has left`)),
      },
    });

    await must(at('localhost').get('/context/free'));
    await must(at('localhost').get('/t/acme/notes/open'));

    expect(calls).toEqual(['none at /context/free', 'acme in acme']);
    expect((await at('nobody.localhost').get('/notes/open')).body).toMatchObject({
      status: 410,
      message: 'nobody has left',
    });
  });

  test('asks the store once for a tenant, once for a miss, and never for what cannot be a slug', async () => {
    const { at, findBySlug } = await start();

    for (const slug of ['acme', 'nobody', '%27', 'acme', 'nobody']) {
      await at('localhost').get(`/t/${slug}/notes/open`);
    }

    expect(findBySlug.mock.calls).toEqual([['acme'], ['nobody']]);
  });

  test("a store's fingerprint keeps tenants cached past the expiry, until it changes", async () => {
    let [fingerprint, name] = ['one', 'Acme'];
    const findBySlug = jest.fn(async (slug) => ({ id: slug, slug, name }));
    await start({
      tenancy: { cache: { ttlMs: 1 }, store: { findBySlug, fingerprint: async () => fingerprint } },
    });
    const nameLater = async () =>
      (await setTimeout(10), await app.get(TenantDirectory).findBySlug('acme')).name;

    expect([await nameLater(), await nameLater(), findBySlug.mock.calls.length]).toEqual([
      'Acme',
      'Acme',
      1,
    ]);

    [fingerprint, name] = ['two', 'Renamed'];
    expect(await nameLater()).toBe('Renamed');
  });

  test('the context reaches the events of an upload, and not the next request on the connection', async () => {
    const { at } = await start();
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const upload = {
      raw: Buffer.alloc(2_000_000),
      headers: { 'content-type': 'application/octet-stream' },
    };

    const seen = [];
    for (const host of ['acme.localhost', 'localhost', 'globex.localhost']) {
      seen.push(await must(at(host, { agent }).send('POST', '/context/upload', upload)));
    }
    seen.push(await must(at('localhost', { agent }).get('/context/free')));

    expect(seen).toEqual([['acme'], [null], ['globex'], {}]);
    agent.destroy();
  });
});

describe('a session', () => {
  const HOUR = 3_600_000;

  async function signedIn(options) {
    const visitor = (await start(options)).at('acme.localhost');
    await must(visitor.signIn());
    return async () => (await visitor.get('/context/private')).status;
  }

  test('ends when it is left idle', async () => {
    const status = await signedIn({ auth: { session: { idleMs: 20 } } });

    await setTimeout(60);

    expect(await status()).toBe(401);
  });

  test('is given its idle time anew by each request, but ends at its absolute limit', async () => {
    const sharedStore = new MemoryStore();
    const extend = jest.spyOn(sharedStore, 'getAndExtend');
    const status = await signedIn({
      tenancy: { sharedStore },
      auth: { session: { idleMs: HOUR, absoluteMs: 3 * HOUR } },
    });
    const started = Date.now();

    jest.spyOn(Date, 'now').mockReturnValue(started + 2 * HOUR);
    expect(await status()).toBe(200);
    expect(extend).toHaveBeenCalledWith(expect.stringContaining('{acme}:session:'), HOUR);

    jest.spyOn(Date, 'now').mockReturnValue(started + 3 * HOUR);
    expect(await status()).toBe(401);
  });
});
