import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { cp, mkdir, readFile, rm, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { settingsShape } from '../../apps/api/src/settings/settings.js';
import { freePort } from '../../apps/cli/src/listening.js';
import { ROOT, useCommand, useFolders } from '../harness/processes.js';
import { useDeployment } from './deployment.js';
import { describeWith } from './front.js';

// No Docker engine is used. Compose checks its file, and the image is imitated in a folder.

describeWith(
  'docker-compose',
  'psql',
  'redis-server',
)('the container files', () => {
  const run = useCommand();
  const site = useDeployment();
  const newFolder = useFolders();

  /** The Dockerfile's last stage, with only the packages that its prune would leave. */
  async function imitateImage(dockerfile) {
    const image = await newFolder();
    const { packages } = JSON.parse(await readFile(join(ROOT, 'package-lock.json'), 'utf8'));
    const paths = [...dockerfile.matchAll(/^COPY --from=build \S+ (\S+)$/gm)].map(
      ([, path]) => path,
    );

    for (const path of paths.filter((one) => one !== 'node_modules')) {
      await cp(join(ROOT, path), join(image, path), { recursive: true });
    }
    // Copies, as Node would follow a link back to where every package is. Parents are listed first.
    for (const [path, { dev, optional, devOptional, link, resolved }] of Object.entries(packages)) {
      const target = join(image, path);

      if (dev || optional || devOptional) {
        await rm(target, { recursive: true, force: true });
      } else if (link) {
        await mkdir(dirname(target), { recursive: true });
        await symlink(join(image, resolved), target);
      } else if (/^node_modules\/(@[^/]+\/)?[^/]+$/.test(path)) {
        cpSync(join(ROOT, path), target, { recursive: true });
      }
    }
    return image;
  }

  function compose(settings = {}) {
    const secrets = [
      'POSTGRES_PASSWORD',
      'OWNER_PASSWORD',
      'RUNTIME_PASSWORD',
      'REDIS_PASSWORD',
      'MASTER_KEY',
      'OPERATOR_TOKEN',
    ];
    const env = {
      ...Object.fromEntries(secrets.map((name) => [name, crypto.randomUUID()])),
      PATH: process.env.PATH,
      PUBLIC_URL: 'https://example.com',
      SMTP_URL: site.settings.SMTP_URL,
      ...settings,
    };
    const { services } = parse(
      execFileSync('docker-compose', ['--profile', 'tools', 'config'], {
        cwd: ROOT,
        env,
        encoding: 'utf8',
      }),
    );
    return { env, services };
  }

  test("the nodes get every setting that is the operator's to choose, and no password above their own", () => {
    const fixed = /^(HOST|(WORKER_)?PORT|BACKUP_DIR|DATABASE_URL|REDIS_URL|TRUSTED_PROXIES)$/;
    const names = Object.keys(settingsShape).filter((name) => !fixed.test(name));
    const chosen = Object.fromEntries(names.map((name) => [name, `chosen ${name}`]));
    const { env, services } = compose({ ...chosen, DATABASE_ADMIN_URL: crypto.randomUUID() });

    for (const service of [services.node1, services.node2, services.doctor]) {
      expect(service.environment).toMatchObject(chosen);
      for (const secret of [env.OWNER_PASSWORD, env.POSTGRES_PASSWORD, env.DATABASE_ADMIN_URL]) {
        expect(JSON.stringify(service)).not.toContain(secret);
      }
    }
  });

  test("compose's roles, migration step, node and health check work, on what the image would hold", async () => {
    const { env, services } = compose();
    expect(Object.keys(services).sort()).toEqual([
      'doctor',
      'migrate',
      'node1',
      'node2',
      'postgres',
      'proxy',
      'redis',
    ]);

    const server = new URL('/postgres', site.superuserUrl);
    const fresh = [
      '-c',
      'drop database partywall',
      '-c',
      'drop role partywall_owner, partywall_runtime',
    ];
    execFileSync(
      'psql',
      [server.href, '-q', '-v', 'ON_ERROR_STOP=1', ...fresh, '-f', 'deploy/roles.sql'],
      { cwd: ROOT, env },
    );

    const dockerfile = await readFile(join(ROOT, 'Dockerfile'), 'utf8');
    const listed = (instruction) =>
      JSON.parse(new RegExp(`^${instruction} .*?(\\[.*)$`, 'm').exec(dockerfile)[1]);
    const image = await imitateImage(dockerfile);
    const entry = [process.execPath, join(image, listed('ENTRYPOINT')[1])];
    const here = { PORT: await freePort(), REDIS_URL: site.settings.REDIS_URL };
    const settingsOf = ({ environment }) => ({
      ...JSON.parse(JSON.stringify(environment).replaceAll('@postgres/', `@${server.host}/`)),
      ...here,
    });

    const findFromPg = (name) =>
      run(
        [
          '-e',
          `require('node:module').createRequire(require.resolve('${image}/node_modules/pg')).resolve('${name}')`,
        ],
        {},
        [process.execPath],
      ).finished;

    expect([await findFromPg('pg-pool'), await findFromPg('jest')]).toEqual([0, 1]);
    expect(dockerfile).toMatch(/^USER node$/m);
    await run(services.migrate.command, settingsOf(services.migrate), entry).says('up to date');
    await run(listed('CMD'), settingsOf(services.node1), entry).says('Serving');
    expect(await run(listed('HEALTHCHECK').slice(1), here, [process.execPath]).finished).toBe(0);
  }, 300_000);
});
