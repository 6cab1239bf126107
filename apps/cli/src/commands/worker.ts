import { Logger } from '@nestjs/common';
import {
  createContext,
  createWorkerMonitor,
  readSettings,
  serveSettings,
  type Environment,
} from '../../../api/src/index.js';
import { connectRedis } from '../connect-redis.js';
import { Lifetime } from '../lifetime.js';
import { explainingListen, listen } from '../listening.js';

export function worker(environment: Environment): Promise<void> {
  const settings = readSettings(serveSettings, environment);

  return Lifetime.run(async (lifetime) => {
    const sharedStore = await connectRedis(settings.REDIS_URL, lifetime);
    const app = await createContext({ settings, sharedStore, works: true });
    lifetime.atEnd(() => app.close());

    const { WORKER_PORT: PORT, HOST } = settings;
    if (PORT) {
      const monitor = createWorkerMonitor(app);
      await explainingListen({ PORT, HOST }, listen(monitor, PORT, HOST), 'WORKER_PORT');
      lifetime.atEnd(() => {
        monitor.close().closeAllConnections();
      });
    }

    new Logger('Partywall').log(`Working on up to ${settings.JOB_CONCURRENCY} jobs at a time`);
  });
}
