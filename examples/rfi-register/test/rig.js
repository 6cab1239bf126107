import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import Provider from 'oidc-provider';
import pg from 'pg';

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A new database and its two roles, on the server of which TEST_DATABASE_URL names a superuser. */
export async function createDatabase() {
  const admin = process.env.TEST_DATABASE_URL;
  if (!admin) {
    throw new Error(
      'Set TEST_DATABASE_URL to a PostgreSQL on which the tests may create databases and roles.',
    );
  }

  const [name, password] = [`rfi_${randomUUID().slice(0, 8)}`, randomUUID()];
  const urlOf = (role) =>
    Object.assign(new URL(`/${name}`, admin), { username: `${name}_${role}`, password }).href;

  await query(
    admin,
    `create role ${name}_owner login password '${password}'; create role ${name}_runtime login password '${password}'`,
  );
  await query(admin, `create database ${name} owner ${name}_owner`);

  return {
    settings: { DATABASE_OWNER_URL: urlOf('owner'), DATABASE_URL: urlOf('runtime') },
    asOwner: (sql) => query(urlOf('owner'), sql.replaceAll('rfi_runtime', `${name}_runtime`)),
    async drop() {
      await query(admin, `drop database ${name} with (force)`);
      await query(admin, `drop role ${name}_owner, ${name}_runtime`);
    },
  };
}

export function migrate(cwd, env, ...args) {
  return promisify(execFile)(process.execPath, ['dist/migrate.js', ...args], { cwd, env });
}

/** Runs the application that is built in `cwd`. */
export async function serve(cwd, settings) {
  const probe = createServer();
  const port = await listening(probe);
  await probe[Symbol.asyncDispose]();

  const url = `http://127.0.0.1:${port}`;
  const env = { ...settings, PORT: port, PUBLIC_URL: url };
  const child = spawn(process.execPath, ['dist/main.js'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');

  const [said] = await Promise.race([once(child.stdout, 'data'), exited]);
  if (!String(said).startsWith('Serving')) {
    child.kill();
    throw new Error(`The register did not start: ${said}`);
  }
  return { url, stop: () => (child.kill(), exited) };
}

/** An OpenID provider that takes any name, with no password. */
export async function startProvider() {
  const server = createServer();
  const host = `127.0.0.1:${await listening(server)}`;
  const connection = { issuer: `http://${host}`, clientId: 'rfi', clientSecret: randomUUID() };

  const provider = new Provider(connection.issuer, {
    clients: [
      {
        client_id: 'rfi',
        client_secret: connection.clientSecret,
        redirect_uris: [connection.issuer],
      },
    ],
  });
  provider.Client.prototype.redirectUriAllowed = (uri) => uri.startsWith('http://127.0.0.1:');
  server.on('request', provider.callback());

  return { host, connection, stop: () => server.close().closeAllConnections() };
}
