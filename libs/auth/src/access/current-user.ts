import type { IncomingMessage } from 'node:http';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { AnyRequest } from '@partywall/tenancy';
import { rawRequest } from '../exchange.js';
import type { User } from '../stores.js';

interface Access {
  readonly user: User;
  readonly recheck: () => Promise<boolean>;
}

// Not in a WeakMap: its values outlive V8's minor collections, and these lead to the whole request.
const ACCESS = Symbol('access');

type Admitted = IncomingMessage & { [ACCESS]?: Access };

function accessOf(request: AnyRequest): Access | undefined {
  const raw: Admitted = rawRequest(request);
  return raw[ACCESS];
}

export function recordAccess(request: Admitted, access: Access): void {
  request[ACCESS] = access;
}

/** The user behind a request. Undefined on anonymous routes, and before the guard has run. */
export function userOf(request: AnyRequest): User | undefined {
  return accessOf(request)?.user;
}

/** For a response that lasts, such as a stream: whether its user would still get past the route's rules. */
export async function isStillAllowed(request: AnyRequest): Promise<boolean> {
  return (await accessOf(request)?.recheck()) ?? false;
}

/** Gives a handler the `User` behind the request. */
export const CurrentUser = createParamDecorator((_: unknown, context: ExecutionContext) =>
  userOf(context.switchToHttp().getRequest<AnyRequest>()),
);
