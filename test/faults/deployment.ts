import { existsSync } from 'node:fs';
import { chmod } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { Platform } from '@partywall/tenancy';
import { startPostgres } from '../../dist/apps/cli/src/local/postgres/embedded-postgres.js';
import { startRedis } from '../../dist/apps/cli/src/local/redis-server.js';
import { freePort } from '../../apps/cli/src/listening.js';
import { DEMO_ISSUERS } from '../../apps/cli/src/local/demo/demo-people.js';
import { startMailCatcher } from '../../apps/cli/src/local/mail/mail-catcher.js';
import { startDevProvider } from '../../apps/cli/src/local/provider/dev-provider.js';
import { createCompany } from '../harness/company.js';
import { useFolders } from '../harness/processes.js';
import { Visitor } from '../harness/visitor.js';

/** The oldest PostgreSQL that is supported, where Debian puts it. CI must have it. */
const OLDEST = '/usr/lib/postgresql/15/bin';

export const POSTGRES_SETTINGS = {
  wal_level: 'logical',
  wal_retrieve_retry_interval: '200ms',
  // Tests stop and kill processes. Only a crash of the machine loses what was not synced.
  fsync: 'off',
  jit: 'off',
};

/** What `serve` runs on in production: servers that it did not start, and that tests may stop. */
export function useDeployment({ origin = 'http://localhost' } = {}) {
  const deployment = {};
  const running = {};

  afterAll(() => Promise.all(Object.values(running).map((server) => server.stop())));
  const newFolder = useFolders();

  beforeAll(async () => {
    const shared = { folder: await newFolder(), password: crypto.randomUUID() };
    // PostgreSQL 15's initdb has to reach its folder by name, and under root it runs as another user.
    await chmod(shared.folder, 0o755);
    const bin = process.env.CI || existsSync(OLDEST) ? OLDEST : undefined;
    const [port, postgresPort, redisPort] = [await freePort(), await freePort(), await freePort()];
    const url = `${origin}:${port}`;

    const starters = {
      postgres: () =>
        startPostgres({ ...shared, bin, port: postgresPort, settings: POSTGRES_SETTINGS }),
      redis: () => startRedis({ ...shared, port: redisPort }),
      mail: () => startMailCatcher((arrival) => deployment.screenMail?.(arrival)),
      provider: () =>
        startDevProvider({ issuers: DEMO_ISSUERS.slice(-1), platform: new Platform(url) }),
    };
    await Promise.all(
      Object.entries(starters).map(async ([name, start]) => (running[name] = await start())),
    );

    const settings = {
      ...(await running.postgres.ensureDatabase('partywall')),
      DATABASE_ADMIN_URL: running.postgres.superuserUrl('partywall'),
      BACKUP_DIR: join(shared.folder, 'backups'),
      PORT: port,
      PUBLIC_URL: url,
      REDIS_URL: running.redis.url,
      SMTP_URL: running.mail.url,
      MASTER_KEY: crypto.randomUUID(),
      OPERATOR_TOKEN: crypto.randomUUID(),
      OUTBOUND_ALLOW: new URL(running.provider.origin).host,
    };

    // Options for every visitor, which a test may add to.
    const browser = {};
    const headers = { authorization: `Bearer ${settings.OPERATOR_TOKEN}` };
    Object.defineProperty(deployment, 'operator', {
      get: () => new Visitor(`${url}/operator`, { ...browser, headers }),
    });

    Object.assign(deployment, {
      url,
      browser,
      folder: shared.folder,
      settings,
      caught: running.mail.caught,
      superuserUrl: running.postgres.superuserUrl('partywall'),
      issuer: running.provider.issuer('sandbox'),
      visitor: (base = url) => new Visitor(base, browser),
      company: (details = {}) => createCompany(deployment, details),

      /** Starts a node with `run` from `useCommand`, and waits until it serves. */
      async serve(run, changes = {}, flags = []) {
        const environment = { ...settings, ...changes };
        const node = await run(['serve', ...flags], environment).says('Serving');
        return Object.assign(node, { port: environment.PORT });
      },

      /** A second server, of the newest version, under `name` for `without`. Answers how to register it. */
      async addPostgres(name) {
        const options = {
          ...shared,
          folder: await newFolder(),
          port: await freePort(),
          settings: POSTGRES_SETTINGS,
        };
        starters[name] = () => startPostgres(options);
        running[name] = await starters[name]();

        const urls = await running[name].ensureDatabase(name);
        return {
          name,
          url: urls.DATABASE_URL,
          ownerUrl: urls.DATABASE_OWNER_URL,
          adminUrl: running[name].superuserUrl(name),
        };
      },

      async without(name, work) {
        await running[name].stop();
        try {
          await work();
        } finally {
          running[name] = await starters[name]();
        }
      },
    });
  });

  return deployment;
}
