import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe } from '@jest/globals';
import { freePort } from '../../apps/cli/src/listening.js';
import { POSTGRES_USER } from '../../apps/cli/src/local/postgres/binaries.js';
import { startSupervised } from '../../dist/apps/cli/src/local/supervised.js';
import { ROOT } from '../harness/processes.js';

// nginx and PgBouncer, on the files in deploy/ with only addresses and paths changed.

const [NGINX, PGBOUNCER] = ['/usr/sbin/nginx', '/usr/sbin/pgbouncer'];

/** Skips where one of these programs is missing. CI fails on any skip. */
export const describeWith = (...programs) =>
  programs.every((program) => !spawnSync(program, ['-V']).error) ? describe : describe.skip;
export const describeWithFront = describeWith(NGINX, PGBOUNCER, 'openssl', 'redis-server');

export async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function deployFile(name, replacements) {
  return Object.entries(replacements).reduce(
    (text, [from, to]) => {
      if (!text.includes(from)) {
        throw new Error(`deploy/${name} no longer says "${from}".`);
      }
      return text.replaceAll(from, to);
    },
    await readFile(join(ROOT, 'deploy', name), 'utf8'),
  );
}

export async function startNginx({ folder, host, port, nodePorts }) {
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out certificate.pem -subj /CN=test';
  execFileSync(
    'openssl',
    [...request.split(' '), '-addext', `subjectAltName=DNS:${host},DNS:*.${host}`],
    { cwd: folder, stdio: 'ignore' },
  );

  const site = await deployFile('nginx.conf', {
    'node1:3000': `127.0.0.1:${nodePorts[0]}`,
    'node2:3000': `127.0.0.1:${nodePorts[1]}`,
    'listen 443': `listen 127.0.0.1:${port}`,
    '/etc/nginx/tls': folder,
  });
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  const [config, log] = [join(folder, 'nginx.conf'), join(folder, 'nginx.log')];
  await writeFile(
    config,
    await deployFile('nginx-main.conf', {
      'user nginx;': 'daemon off;',
      'worker_processes auto': 'worker_processes 1',
      '/run/nginx.pid': `${folder}/nginx.pid`,
      'include /etc/nginx/conf.d/default.conf;': `${paths.join(' ')} ${site}`,
    }),
  );

  const spec = { command: NGINX, args: ['-e', 'stderr', '-c', config] };
  const server = await startSupervised(spec, log, () => isListening(port));
  return {
    ...server,
    log: () => readFile(log, 'utf8'),
    certificate: await readFile(join(folder, 'certificate.pem')),
  };
}

/** Answers the URL to use in place of `url`. */
export async function startPgBouncer({ folder, url }) {
  const [direct, port] = [new URL(url), await freePort()];
  const [config, users] = [join(folder, 'pgbouncer.ini'), join(folder, 'userlist.txt')];
  await writeFile(users, `"${direct.username}" "${direct.password}"\n`);
  await writeFile(
    config,
    await deployFile('pgbouncer.ini', {
      'host=postgres port=5432': `host=127.0.0.1 port=${direct.port}`,
      '0.0.0.0': '127.0.0.1\nunix_socket_dir =',
      6432: port,
      // Far fewer than the nodes hold, so that every server connection passes from tenant to tenant.
      'default_pool_size = 30': 'default_pool_size = 6',
      '/etc/pgbouncer/userlist.txt': users,
    }),
  );

  const spec = { command: PGBOUNCER, args: [config], user: POSTGRES_USER };
  const server = await startSupervised(spec, join(folder, 'pgbouncer.log'), () =>
    isListening(port),
  );
  return { url: Object.assign(direct, { port }).href, stop: server.stop };
}
