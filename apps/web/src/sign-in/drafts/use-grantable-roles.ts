import { useQuery } from '@tanstack/react-query';
import { useMay, useMe } from '../../access/me';
import { answerOf, api } from '../../api/client';
import { readAllPages } from '../../lists/use-whole-list';

/** The names of the roles that the member may have a connection give, and of those it gives already. */
export function useGrantableRoles(given: string[]) {
  const me = useMe();
  const may = useMay();

  const query = useQuery({
    queryKey: ['roles for connections'],
    queryFn: () =>
      readAllPages((page) => answerOf(api.GET('/api/v1/roles', { params: { query: page } }))),
    enabled: may('members:read'),
  });

  // Someone who may not list roles still knows their own.
  const grantable =
    query.data
      ?.filter(({ permissions }) => permissions.every((name) => me.permissions.includes(name)))
      .sort((one, other) => Number(other.builtIn) - Number(one.builtIn))
      .map(({ name }) => name) ?? me.roles;

  return { names: [...new Set([...grantable, ...given])].filter(Boolean), query };
}
