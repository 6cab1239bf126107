import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Platform } from '@partywall/tenancy';
import { listen, LOOPBACK } from '../../listening.js';
import type { RunningServer } from '../supervised.js';
import { chooseAccount } from './account-chooser.js';
import { createIssuer, type IssuerSpec } from './issuer.js';

export { DEV_CLIENT } from './issuer.js';

export interface DevProvider extends RunningServer {
  readonly origin: string;
  issuer(name: string): string;
}

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** OpenID providers for development, one under each path, on loopback. They believe anyone. */
export async function startDevProvider(options: {
  issuers: readonly IssuerSpec[];
  /** Browsers are only ever sent back to this platform and its tenants. */
  platform: Platform;
  preferredPort?: number;
}): Promise<DevProvider> {
  const handlers = new Map<string, Handler>();

  const server = createServer((request, response) => {
    const [, name = ''] = request.url?.split('/') ?? [];
    const handling =
      handlers.get(name)?.(request, response) ?? Promise.reject(new Error('No such issuer.'));

    handling.catch(() => {
      response.statusCode = handlers.has(name) ? 400 : 404;
      response.end('Nothing to do here. Go back to the application, and sign in again.');
    });
  });

  const port = await listen(server, options.preferredPort ?? 0).catch(() => listen(server, 0));
  const origin = `http://${LOOPBACK}:${port}`;

  for (const spec of options.issuers) {
    // Making its key takes a while, so an issuer waits for its first request.
    let mounted: Promise<Handler> | undefined;
    handlers.set(spec.name, async (request, response) => {
      const handle = await (mounted ??= mount(origin, spec, options.platform));
      await handle(request, response);
    });
  }

  return {
    origin,
    issuer: (name) => `${origin}/${name}`,
    stop: async () => {
      server.closeAllConnections();
      await server[Symbol.asyncDispose]();
    },
  };
}

async function mount(origin: string, spec: IssuerSpec, platform: Platform): Promise<Handler> {
  const prefix = `/${spec.name}`;
  const provider = await createIssuer(origin + prefix, spec, platform);
  const serve = provider.callback();

  return (request, response) => {
    const originalUrl = request.url ?? '';
    if (originalUrl.startsWith(`${prefix}/choose/`)) {
      return chooseAccount(provider, spec, request, response);
    }

    // oidc-provider works out where it is mounted from these two.
    return serve(
      Object.assign(request, { originalUrl, url: originalUrl.slice(prefix.length) }),
      response,
    );
  };
}
