import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { promisify } from 'node:util';
import { SetupError } from '../../api/src/index.js';

export const LOOPBACK = '127.0.0.1';

/** Listens, and answers the port. Port 0 asks for any free one. */
export async function listen(server: Server, port: number, host = LOOPBACK): Promise<number> {
  await once(server.listen(port, host), 'listening');
  // Only a server on a pipe has a string for an address.
  return (server.address() as AddressInfo).port;
}

/** Checks that a port is free, and answers it; with none given, finds one. */
export async function freePort(port = 0, host = LOOPBACK): Promise<number> {
  const probe = createServer();
  const found = await listen(probe, port, host);

  await promisify(probe.close.bind(probe))();
  return found;
}

/** Says in plain words why the API's address cannot be listened on. */
export async function explainingListen(
  { PORT, HOST }: { PORT: number; HOST: string },
  listening: Promise<unknown>,
  setting = 'PORT',
): Promise<void> {
  try {
    await listening;
  } catch (cause) {
    const code = String(Reflect.get(Object(cause), 'code'));
    const message = {
      EADDRINUSE: `Port ${PORT} is already in use. Stop what is using it, or set ${setting} to another.`,
      EACCES: `This user may not listen on port ${PORT}. Set ${setting} to 1024 or above.`,
    }[code];

    throw new SetupError(message ?? `HOST: cannot listen on ${HOST} (${code}).`, { cause });
  }
}
