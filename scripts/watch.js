// Local mode, kept in step with the sources. It builds into a folder of its own, so tests and
// migrations can be run beside it, and `npm start` never finds what it made.
import { mkdtempSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { restartable } from './watch/restartable.js';
import { watchServer } from './watch/server.js';
import { watchWeb } from './watch/web.js';

// Under node_modules, from where the compiled files find their packages and no tool looks for sources.
const CACHE = resolve('node_modules/.cache');
mkdirSync(CACHE, { recursive: true });
const output = mkdtempSync(join(CACHE, 'watch-'));
process.on('exit', () => rmSync(output, { recursive: true, force: true }));

const quit = () => process.exit(1);
process.on('SIGINT', quit).on('SIGTERM', quit);

const cli = join(output, 'apps/cli/src');
const load = (file) => import(pathToFileURL(join(cli, file)).href);

console.log('Building the web application...');
const web = await watchWeb(join(output, 'web'));
let localMode;
await new Promise((compiled) => {
  watchServer(output, () => (localMode ? localMode.restart() : compiled()));
});

const { Lifetime } = await load('lifetime.js');
const { hasRedisServer, startRedis } = await load('local/redis-server.js');
process.off('SIGINT', quit).off('SIGTERM', quit);

await Lifetime.run(async (lifetime) => {
  lifetime.atEnd(() => web.close());
  const env = { ...process.env };

  // Local mode's own Redis would end with each restart, and sign everyone out.
  if (!env.REDIS_URL && hasRedisServer()) {
    const redis = await startRedis({ folder: output, password: crypto.randomUUID() });
    lifetime.atEnd(() => redis.stop());
    env.REDIS_URL = redis.url;
  }

  localMode = restartable(join(cli, 'main.js'), ['dev'], env);
  lifetime.atEnd(() => localMode.stop());
});
process.exit();
