import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import type { EventEmitter } from 'node:events';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost, type AbstractHttpAdapter } from '@nestjs/core';
import { runInScope, type Scope } from '../context/scope.js';
import { TenantResolver } from './tenant-resolver.js';
import { recordVisit } from './visit.js';

/**
 * Stands between the HTTP server and the framework. The path form has to be cut from the URL before
 * routing, and this is the one place before routing that Express and Fastify share.
 */
@Injectable()
export class RequestEntry implements OnModuleInit {
  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly resolver: TenantResolver,
  ) {}

  onModuleInit(): void {
    // Nest's type omits that an application context, such as a worker's, has no adapter.
    const adapter = this.adapterHost.httpAdapter as AbstractHttpAdapter<Server> | undefined;
    const server = adapter?.getHttpServer();
    if (!server) {
      return;
    }

    // Node types listeners as bare functions; those of 'request' are request listeners.
    const framework = server.listeners('request') as RequestListener[];
    server.removeAllListeners('request');
    server.on('request', (request, response) => void this.#enter(request, response, framework));
  }

  async #enter(
    request: IncomingMessage,
    response: ServerResponse,
    framework: RequestListener[],
  ): Promise<void> {
    const visit = await this.resolver.resolve(request);
    recordVisit(request, visit);
    request.url = withoutPrefix(request.url ?? '/', visit.address.basePath);

    // Tenant-free requests get a scope too, or they could inherit one through a kept-alive socket.
    const scope: Scope = { tenant: visit.tenant };
    emitInScope(request, scope);
    emitInScope(response, scope);

    runInScope(scope, () => {
      for (const listener of framework) {
        listener(request, response);
      }
    });
  }
}

function withoutPrefix(url: string, prefix: string): string {
  if (prefix === '') {
    return url;
  }

  const rest = url.slice(prefix.length);
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Stream events come from the socket, outside the request's context; body parsers listen to them. */
function emitInScope(emitter: EventEmitter, scope: Scope): void {
  const emit = emitter.emit.bind(emitter);
  const scoped = (event: string | symbol, ...args: unknown[]) =>
    runInScope(scope, () => emit(event, ...args));

  // V8 takes a function that is written straight into a property to be long-lived, with all that it refers to.
  emitter.emit = scoped;
}
