import { Skeleton } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { LoadFailure } from './load-failure';

/** Holds the place of what a query is loading, and then says why it failed, if it did. */
export function LoadState({ query, height }: { query: UseQueryResult; height: number }) {
  return query.isPending ? (
    <Skeleton h={height} radius={12} role="status" aria-label="Loading" />
  ) : (
    <LoadFailure query={query} />
  );
}
