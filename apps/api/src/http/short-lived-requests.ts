import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';

/**
 * Nest notes in a WeakMap how to close a stream that a handler gives after its request has been answered, which
 * takes an interceptor that stops waiting for the handler. We have none. The note refers to the request, the response
 * and the result, and so keeps each of them through V8's minor collections, at a large cost in time and memory.
 */
export function letRequestsDieYoung(): void {
  Reflect.set(RouterExecutionContext.prototype, 'settleHandlerStreams', () => undefined);
}
