import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { withConnection, type DatabaseUrls } from '../../../../api/src/index.js';
import { freePort, LOOPBACK } from '../../listening.js';
import { startSupervised, type RunningServer } from '../supervised.js';
import { waitUntil } from '../wait-until.js';
import { embeddedBinaries, POSTGRES_USER } from './binaries.js';
import { ensureCluster, reachablePath } from './cluster.js';

const OWNER = 'partywall_owner';
const RUNTIME = 'partywall_runtime';
const STARTING_OR_STOPPING = '57P03';

export interface PostgresOptions {
  readonly folder: string;
  /** For all of its roles; safe in a URL. */
  readonly password: string;
  readonly port?: number;
  /** The folder of other PostgreSQL binaries than the embedded ones. */
  readonly bin?: string;
  readonly settings?: Record<string, string>;
}

export interface EmbeddedPostgres extends RunningServer {
  superuserUrl(database: string): string;
  /** Makes a database and its two roles if they are missing. Neither role is a superuser. */
  ensureDatabase(name: string): Promise<DatabaseUrls>;
}

/** Runs PostgreSQL on loopback, with its files in `folder`. */
export async function startPostgres(options: PostgresOptions): Promise<EmbeddedPostgres> {
  const { folder, password, port = await freePort() } = options;
  const { bin, copy } = options.bin
    ? { bin: options.bin, copy: undefined }
    : await embeddedBinaries();
  const cwd = join(folder, 'cluster');

  await mkdir(folder, { recursive: true });
  await ensureCluster(cwd, { bin, password, syncs: options.settings?.fsync !== 'off' });
  await stopSurvivor(cwd, password);

  const settings = {
    listen_addresses: LOOPBACK,
    port,
    unix_socket_directories: '',
    ...options.settings,
  };
  const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const url = (role: string, database: string) => urlOf(role, password, port, database);

  const server = await startSupervised(
    {
      command: join(bin, 'postgres'),
      args: ['-D', reachablePath(cwd), ...args],
      cwd,
      user: POSTGRES_USER,
      leftover: copy,
    },
    join(folder, 'postgres.log'),
    async () => (await stateOf(url('postgres', 'postgres'))) === 'ready',
  );

  return {
    ...server,
    superuserUrl: (database) => url('postgres', database),
    ensureDatabase: async (name) => {
      await createIfMissing(url('postgres', 'postgres'), name, password);
      return { DATABASE_URL: url(RUNTIME, name), DATABASE_OWNER_URL: url(OWNER, name) };
    },
  };
}

function urlOf(role: string, password: string, port: number, database: string): string {
  return `postgres://${role}:${password}@${LOOPBACK}:${port}/${database}`;
}

function createIfMissing(superuserUrl: string, database: string, password: string): Promise<void> {
  return withConnection('DATA_DIR', superuserUrl, async (client) => {
    const lacks = async (sql: string, name: string) =>
      (await client.query(sql, [name])).rowCount === 0;

    for (const role of [OWNER, RUNTIME]) {
      if (await lacks('select from pg_roles where rolname = $1', role)) {
        await client.query(`create role ${role} login password ${pg.escapeLiteral(password)}`);
      }
    }
    if (await lacks('select from pg_database where datname = $1', database)) {
      await client.query(`create database ${pg.escapeIdentifier(database)} owner ${OWNER}`);
    }
  });
}

/**
 * Deals with the server of a run that was killed. The process id in its lock file may be anyone's by
 * now, so it is signalled only if the port beside it answers to this cluster's password.
 */
async function stopSurvivor(cluster: string, password: string): Promise<void> {
  const lockFile = join(cluster, 'postmaster.pid');
  const [pid, , , port] = (await readFile(lockFile, 'utf8').catch(() => '')).split('\n');
  const url = urlOf('postgres', password, Number(port), 'postgres');

  const isGone = async () => {
    const state = port ? await stateOf(url) : 'absent';
    if (state === 'ready') {
      process.kill(Number(pid), 'SIGINT');
    }
    return state === 'absent';
  };

  if (await waitUntil(isGone, 30_000)) {
    await rm(lockFile, { force: true });
  }
}

async function stateOf(url: string): Promise<'ready' | 'busy' | 'absent'> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);

  try {
    await client.connect();
    await client.end();
    return 'ready';
  } catch (error) {
    return error instanceof pg.DatabaseError && error.code === STARTING_OR_STOPPING
      ? 'busy'
      : 'absent';
  }
}
