import { noop, queryOptions } from '@tanstack/react-query';
import { ApiError, hasStatus } from '../api/api-error';
import { queryClient, SESSION_KEY } from '../api/query-client';

type Session<User> =
  | { state: 'signed-in'; user: User }
  | { state: 'signed-out' }
  | { state: 'suspended'; explanation: string };

/** A page belongs to one tenant or to the operators, so it has only one of these in use. */
export function sessionQuery<User>(whoAmI: () => Promise<User>) {
  return queryOptions({
    queryKey: SESSION_KEY,
    queryFn: () => readSession(whoAmI),
    // Every navigation has just read it.
    refetchOnMount: false,
  });
}

export type SessionQuery<User> = ReturnType<typeof sessionQuery<User>>;

/** Awaited before every navigation, so that no page is granted or refused on old permissions. */
export async function refreshSession<User>(query: SessionQuery<User>): Promise<void> {
  // A failure stays in the query, where `SessionGate` finds it.
  await queryClient.query(query).catch(noop);
}

async function readSession<User>(whoAmI: () => Promise<User>): Promise<Session<User>> {
  try {
    return { state: 'signed-in', user: await whoAmI() };
  } catch (error) {
    if (error instanceof ApiError && error.code === 'tenant_suspended') {
      return { state: 'suspended', explanation: error.message };
    }
    if (hasStatus(error, 401)) {
      return { state: 'signed-out' };
    }
    throw error;
  }
}
