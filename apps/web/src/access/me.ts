import { createContext, use } from 'react';
import { answerOf, api } from '../api/client';
import type { Me } from '../api/shapes';
import { sessionQuery } from '../session/session';

type Permission =
  | 'api-keys:manage'
  | 'audit:read'
  | 'data:export'
  | 'directory:manage'
  | 'lines:read'
  | 'lines:manage'
  | 'members:read'
  | 'members:manage'
  | 'organisation:manage'
  | 'roles:manage'
  | 'sign-in:manage'
  | 'support:grant'
  | 'stops:take-part'
  | 'stops:override'
  | 'webhooks:manage';

/** A permission, or several that are all needed. */
export type Needs = Permission | readonly Permission[];

export const meQuery = sessionQuery(() => answerOf(api.GET('/api/v1/me')));

export const MeContext = createContext<Me | null>(null);

/** The signed-in member. */
export function useMe(): Me {
  const me = use(MeContext);
  if (!me) {
    throw new Error('useMe() works only on pages below the member route.');
  }
  return me;
}

/** Decides what to offer. The API decides what is allowed. */
export function useMay(): (needs: Needs) => boolean {
  const { permissions } = useMe();
  return (needs) => [needs].flat().every((permission) => permissions.includes(permission));
}

/** Some things take the admin role itself, which no set of permissions amounts to. */
export function useIsAdmin(): boolean {
  return useMe().roles.includes('admin');
}
