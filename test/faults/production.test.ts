import { rm } from 'node:fs/promises';
import { Agent } from 'node:https';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { freePort } from '../../apps/cli/src/listening.js';
import { must } from '../harness/company.js';
import { addConnection } from '../harness/connections.js';
import { query } from '../harness/database.js';
import { startImitationProvider } from '../harness/imitation-provider.js';
import { programOf } from '../harness/integrations.js';
import { eventually, useCommand, useFolders } from '../harness/processes.js';
import { lineWithCrew } from '../harness/stops.js';
import { Visitor } from '../harness/visitor.js';
import { useDeployment } from './deployment.js';
import { describeWithFront, startNginx, startPgBouncer } from './front.js';

/** Far above what a refusal takes, and below the proxy's own patience: it only catches a hang. */
const HANG_MS = 25_000;

describeWithFront(
  'two nodes behind nginx with TLS, on Redis and PgBouncer, under steady writes',
  () => {
    const run = useCommand({ until: afterAll });
    const site = useDeployment({ origin: 'https://pw.localhost' });
    const [nodes, companies, revoked, servers] = [[], [], [], []];
    let imitation;

    const startNode = (PORT) => site.serve(run, { PORT, DATABASE_OWNER_URL: '' });
    const onRedis = async (...command) => {
      const redis = new Redis(site.settings.REDIS_URL);
      await redis.call(...command).finally(() => redis.disconnect());
    };

    afterAll(() => Promise.all(servers.map((server) => server.stop())));
    beforeAll(async () => {
      const { folder, settings } = site;
      const nodePorts = [await freePort(), await freePort()];
      await run(['migrate'], settings).finished;

      imitation = await startImitationProvider();
      const proxy = await startNginx({
        folder,
        host: 'pw.localhost',
        port: settings.PORT,
        nodePorts,
      });
      const bouncer = await startPgBouncer({ folder, url: settings.DATABASE_URL });
      servers.push(imitation, proxy, bouncer);
      site.browser.tls = new Agent({ ca: proxy.certificate, keepAlive: true });
      Object.assign(settings, {
        DATABASE_URL: bouncer.url,
        TRUSTED_PROXIES: '127.0.0.1',
        OUTBOUND_ALLOW: `${settings.OUTBOUND_ALLOW},${imitation.host}`,
      });

      nodes.push(...(await Promise.all(nodePorts.map(startNode))));
      companies.push(
        await site.company(),
        await site.company({ form: 'path' }),
        await site.company(),
      );
      for (const company of companies) {
        await must(
          (await lineWithCrew(company, [company.admin], { name: company.slug })).stop(
            company.admin,
            company.slug,
          ),
        );
      }
    });

    /** A session, a member, a role and a key, each used on both nodes and then taken away. */
    async function revokeSome(meanwhile = async () => undefined) {
      const [company] = companies;
      const { admin } = company;
      const [out, gone, demoted] = await Promise.all(
        [1, 2, 3].map(() => company.join(crypto.randomUUID(), ['admin'])),
      );
      const program = await programOf(company, ['audit:read']);
      const callers = [
        company.visitor().with({ headers: { cookie: out.cookieHeader() } }),
        gone,
        demoted,
        program,
      ];

      for (const caller of [...callers, ...callers]) {
        await must(caller.get('/api/v1/audit?limit=1'));
      }
      await meanwhile();
      await must(out.post('/auth/logout'));
      await must(admin.post(`/api/v1/members/${gone.id}/deactivate`));
      await must(admin.put(`/api/v1/members/${demoted.id}/roles`, { roles: [] }));
      await must(admin.delete(`/api/v1/api-keys/${program.key.id}`));
      revoked.splice(0, Infinity, ...callers);
    }

    /** Runs `fault` under load, checks all that must hold, and answers the statuses of the writes that failed. */
    async function survive(fault) {
      const [acknowledged, failures, breaches] = [companies.map(() => []), new Set(), []];
      const deadline = Date.now() + 80_000;
      let isOver = false;
      const keep = async (step) => {
        while (!isOver && Date.now() < deadline) {
          await Promise.all([step(), setTimeout(40)]);
        }
      };
      const expectable = async (request) => {
        const sentAt = Date.now();
        const answer = await request;
        const { status, headers, text } = answer;

        if (status >= 500 && Date.now() - sentAt > HANG_MS) {
          breaches.push(`An error came only after a hang: ${text}`);
        }
        if (status >= 500 && (status !== 503 || !headers['retry-after'])) {
          breaches.push(`Not a 503 with Retry-After: ${text}`);
        }
        return answer;
      };

      const loads = companies.map(({ admin, slug, login }, index) =>
        keep(async () => {
          const written = await expectable(admin.post('/api/v1/lines', { name: slug }));
          const read = await expectable(admin.get(`/api/v1/audit?type=line.opened&limit=5`));
          const stops = await expectable(admin.get('/api/v1/stops?limit=1'));
          breaches.push(...(stops.body?.items ?? []).filter(({ problem }) => problem !== slug));
          [written, read]
            .filter(({ status }) => status >= 400)
            .forEach(({ status }) => failures.add(status));

          acknowledged[index].push(...(written.status === 201 ? [written.body.id] : []));
          breaches.push(...(read.body?.items ?? []).filter(({ data }) => data.name !== slug));
          if (written.status === 401) {
            await admin.signIn(admin.email, login).catch(() => undefined);
          }
        }),
      );
      const prying = keep(async () => {
        for (const caller of revoked) {
          const answer = await expectable(caller.get('/api/v1/audit?limit=1'));
          breaches.push(...(answer.status === 200 ? ['Something revoked came back.'] : []));
        }
      });
      const allWrite = async (what) => {
        const before = acknowledged.map(({ length }) => length);
        await eventually(what, () =>
          acknowledged.every(({ length }, index) => length >= before[index] + 8),
        );
      };

      try {
        await allWrite('writes to flow');
        await fault(allWrite);
        await allWrite('service to return');
      } finally {
        isOver = true;
        await Promise.all([...loads, prying]);
      }

      expect(breaches).toEqual([]);
      for (const [index, { id, admin }] of companies.entries()) {
        const stored = await query(
          site.superuserUrl,
          'select from app.lines where tenant_id = $1 and id = any($2)',
          [id, acknowledged[index]],
        );
        expect(stored).toHaveLength(acknowledged[index].length);
        expect((await must(admin.get('/api/v1/audit/verify'))).intact).toBe(true);
      }
      return [...failures];
    }

    test('a sign-in that begins on one node ends on the other, with a cookie for HTTPS only', async () => {
      const [{ visitor, admin, login }] = companies;
      const [one, other] = nodes.map(({ port }) => ({ port, tls: undefined }));
      const person = visitor();

      const answer = await person
        .with(other)
        .get(await person.with(one).reachCallback(admin.email, login));

      expect(answer.headers['set-cookie'].join()).toMatch(/__Host-[^,]*Secure/);
      expect((await person.get('/api/v1/me')).body.id).toBe(admin.id);
    });

    test('a rolling restart drops no request', async () => {
      await revokeSome();
      const failures = await survive(async (allWrite) => {
        for (const [index, node] of nodes.entries()) {
          expect(await node.stop('SIGTERM')).toBe(0);
          nodes[index] = await startNode(node.port);
          await allWrite('both nodes to serve');
        }
      });

      expect(failures).toEqual([]);
    });

    test('a node is killed', async () => {
      const failures = await survive(async (allWrite) => {
        await nodes[0].stop('SIGKILL');
        await allWrite('the other node to serve alone');
        nodes[0] = await startNode(nodes[0].port);
      });

      expect([503]).toEqual(expect.arrayContaining(failures));
    });

    test('PostgreSQL restarts', async () => {
      const isReady = async () => (await site.visitor().get('/health/ready')).status === 200;
      const failures = await survive(() =>
        site.without('postgres', async () => {
          expect([await isReady(), (await companies[0].admin.get('/api/v1/lines')).status]).toEqual(
            [false, 503],
          );
        }),
      );

      expect(failures).toEqual([503]);
    });

    test("one tenant's provider hangs", async () => {
      const issuer = await imitation.issuer();
      const company = await site.company();
      const connectionId = await addConnection(company, { issuer: issuer.url }, { linkToMe: true });
      const signIn = () => company.visitor().signIn('', `/auth/login?connection=${connectionId}`);
      issuer.before = (endpoint) =>
        endpoint === 'token' ? new Promise(() => undefined) : undefined;

      const failures = await survive(async () => {
        const hanging = Promise.all(Array.from({ length: 30 }, signIn));
        await must(companies[0].visitor().signIn(companies[0].admin.email, companies[0].login));
        await must(company.admin.get('/api/v1/me'));
        expect(new Set((await hanging).map(({ body }) => body.code))).toEqual(
          new Set(['provider_unavailable']),
        );
      });

      issuer.before = undefined;
      expect([failures, (await signIn()).status]).toEqual([[], 303]);
    });

    test('Redis restarts from a snapshot that is older than the revocations', async () => {
      await revokeSome(() => onRedis('save'));
      const failures = await survive(() => site.without('redis', () => setTimeout(300)));
      await rm(join(site.folder, 'dump.rdb'));

      expect(failures).toEqual([503]);
    });

    test('Redis is flushed, which signs people out and nothing more', async () => {
      await revokeSome();

      expect(await survive(() => onRedis('flushall'))).toEqual([401]);
    });
  },
);

describeWithFront('nginx with no node to answer', () => {
  let proxy, visitor;
  afterAll(() => proxy.stop());
  const newFolder = useFolders();

  beforeAll(async () => {
    const [port, ...nodePorts] = [await freePort(), await freePort(), await freePort()];
    proxy = await startNginx({ folder: await newFolder(), host: 'pw.localhost', port, nodePorts });
    const tls = new Agent({ ca: proxy.certificate, keepAlive: true, maxSockets: 8 });
    visitor = new Visitor(`https://pw.localhost:${port}`, { tls });
  });

  test('logs which nodes failed, and no query', async () => {
    const secret = crypto.randomUUID();
    const answer = await visitor.get(`/t/acme/auth/login?invitation=${secret}`);
    await eventually('the log', async () => (await proxy.log()).includes('/auth/login 503'));

    expect([answer.status, answer.body.code]).toEqual([503, 'node_unavailable']);
    expect(await proxy.log()).not.toContain(secret);
    expect(await proxy.log()).toMatch(/login 503 \S+ 127\.0\.0\.1:\d+, 127\.0\.0\.1:\d+ 502, 502/);
  });

  test("limits the platform's routes, and leaves a tenant's to the nodes", async () => {
    const burst = (path) => Promise.all(Array.from({ length: 700 }, () => visitor.get(path)));
    let refusal;
    await eventually('a refusal', async () => {
      refusal = (await burst('/health/ready')).find(({ status }) => status === 429);
      return refusal;
    });

    expect([refusal.body.code, refusal.headers['retry-after']]).toEqual(['too_many_requests', '1']);
    expect((await burst('/t/acme/api/v1/lines')).filter(({ status }) => status !== 503)).toEqual(
      [],
    );
  });
});
