import type { Icon } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import { hasStatus } from '../api/api-error';
import { LoadFailure } from '../feedback/load-failure';
import { DeadEnd } from './dead-end';
import { LoadingPage } from './loading-page';
import { Page } from './page';

const isMissing = (error: unknown) => hasStatus(error, 400, 404);

/** The record that a page is about. An earlier answer outlasts a failure, but not a "no such thing". */
export function foundBy<Found>({ data, error }: UseQueryResult<Found>): Found | undefined {
  return isMissing(error) ? undefined : data;
}

interface AbsentPageProps {
  query: UseQueryResult;
  /** What the record is, such as "member". */
  noun: string;
  icon: Icon;
  /** Why there may be no such record. */
  children: string;
}

/** Stands in for the page of a record that is loading, cannot be loaded or does not exist. */
export function AbsentPage({ query, noun, icon, children }: AbsentPageProps) {
  if (!query.error) {
    return <LoadingPage />;
  }
  if (isMissing(query.error)) {
    return (
      <DeadEnd icon={icon} title={`No such ${noun}`}>
        {children}
      </DeadEnd>
    );
  }
  return (
    <Page
      title={noun.charAt(0).toUpperCase() + noun.slice(1)}
      description={`This ${noun} could not be loaded.`}
    >
      <LoadFailure query={query} />
    </Page>
  );
}
