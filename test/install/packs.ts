import { execFile } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { listen } from '../../apps/cli/src/listening.js';
import { ROOT } from '../harness/processes.js';

/** What `npm run` tells its scripts about this checkout. */
const OF_THE_CHECKOUT =
  /^(npm_(?!config_)|npm_config_(local_prefix|loglevel|omit_lockfile)|INIT_CWD$|NODE(_ENV)?$)/;

/** A terminal outside the checkout: `node` is the machine's own, and none of our tools is on PATH. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/**
 * Runs npm as a user would, and answers what it printed. Rejects if it fails, or if it asks a registry
 * for one of our libraries, which are on none.
 */
export async function npm(args: string[], cwd: string, env = {}): Promise<string> {
  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  });

  const settings = {
    'npm_config_@partywall:registry': `http://127.0.0.1:${await listen(registry, 0)}`,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
    SCARF_ANALYTICS: 'false',
  };

  const { stdout } = await promisify(execFile)('npm', args, {
    cwd,
    env: { ...USER_ENV, ...settings, ...env },
    maxBuffer: Infinity,
  })
    .catch((cause) => Promise.reject(new Error(`${cause.message}\n${cause.stdout}`, { cause })))
    .finally(() => registry.close().closeAllConnections());

  if (asked.length > 0) {
    throw new Error(`npm ${args.join(' ')} asked a registry for ${asked.join(', ')}.`);
  }
  return stdout;
}

/** Packs the named workspaces, or with none the command, and answers the tarballs' paths. */
export async function pack(...workspaces: string[]): Promise<string[]> {
  const folder = join(ROOT, 'test-results', 'packs', process.env.JEST_WORKER_ID);
  await mkdir(folder, { recursive: true });

  const chosen = workspaces.map((name) => `--workspace=${name}`);
  const printed = await npm(['pack', '--silent', '--pack-destination', folder, ...chosen], ROOT);

  return printed.match(/^\S+\.tgz$/gm).map((name) => join(folder, name));
}

let libraries;

/** The paths of the two libraries' tarballs, packed once for a test file. */
export async function packLibraries(): Promise<{ tenancy: string; auth: string }> {
  const [tenancy, auth] = await (libraries ??= pack('libs/tenancy', 'libs/auth'));
  return { tenancy, auth };
}
