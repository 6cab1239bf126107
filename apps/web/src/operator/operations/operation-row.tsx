import { counted } from '../../lists/counted';
import { ListRow } from '../../lists/list-row';
import { durationInWords, secondsBetween } from '../../time/duration';
import { Time } from '../../time/time';
import type { Operation } from '../shapes';
import { SlugLink } from '../tenant/slug-link';
import { KINDS } from './operation-in-words';
import { OperationState, OutcomeBadge } from './operation-state';

export function OperationRow({ operation }: { operation: Operation }) {
  const { kind, status, attempts, createdAt, finishedAt } = operation;
  const seconds = finishedAt === null ? null : secondsBetween(createdAt, finishedAt);

  const detail = (
    <>
      <Subject operation={operation} />
      {' · '}
      <Time at={createdAt} to="second" />
      {seconds !== null && ` · took ${seconds < 1 ? 'under a second' : durationInWords(seconds)}`}
      {attempts > 1 && ` · ${counted(attempts, 'attempt')}`}
    </>
  );

  return (
    <ListRow title={KINDS[kind]} badges={<OutcomeBadge status={status} />} detail={detail}>
      <OperationState operation={operation} />
    </ListRow>
  );
}

function Subject({ operation: { kind, status, tenant: slug } }: { operation: Operation }) {
  const hasPage = kind !== 'delete' && (kind !== 'restore_as_new' || status === 'done');

  if (!slug || !hasPage) {
    return slug ?? 'Platform';
  }
  return <SlugLink slug={slug} />;
}
