import { Badge, Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { answerOf, api } from '../../api/client';
import type { DeadJob } from '../../api/shapes';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { announce, announceFailure } from '../../feedback/announce';
import { counted } from '../../lists/counted';
import { Fact, Facts } from '../../lists/facts';
import { ListRow } from '../../lists/list-row';
import { RowAction } from '../../lists/row-action';
import { Time } from '../../time/time';
import { SlugLink } from '../tenant/slug-link';

export function FailedJobRow({ job }: { job: DeadJob }) {
  const params = { path: { id: job.id } };
  const tenant = job.tenant.slug ?? 'an unknown tenant';
  const subject = `${job.name} of ${tenant}`;

  const retry = useMutation({
    mutationFn: () => answerOf(api.POST('/operator/api/v1/failed-jobs/{id}/retry', { params })),
    onSuccess: () => announce(`The job ${subject} is queued for one more attempt.`),
    onError: (error) => announceFailure('The job was not retried', error),
  });

  const confirmDiscard = (close: () => void) => (
    <ConfirmDialog
      title="Discard this job?"
      confirmLabel="Discard"
      destructive
      action={() => answerOf(api.DELETE('/operator/api/v1/failed-jobs/{id}', { params }))}
      done={`The job ${subject} is discarded.`}
      onClose={close}
    >
      The job <b>{job.name}</b> of <b>{tenant}</b> will never run. This cannot be undone.
    </ConfirmDialog>
  );

  const actions = (
    <>
      <Button
        variant="default"
        size="xs"
        aria-label={`Retry: ${subject}`}
        loading={retry.isPending}
        onClick={() => retry.mutate()}
      >
        Retry
      </Button>
      <RowAction label="Discard" subject={subject} dialog={confirmDiscard} />
    </>
  );

  return (
    <ListRow
      title={job.name}
      badges={<Badge color="red">{counted(job.attempts, 'attempt')}</Badge>}
      detail={<>For {job.tenant.slug ? <SlugLink slug={job.tenant.slug} /> : tenant}</>}
      actions={actions}
    >
      <Facts>
        <Fact label="Reason">{job.reason}</Fact>
        <Fact label="Queued">
          <Time at={job.queuedAt} to="second" />
        </Fact>
        <Fact label="Failed">
          <Time at={job.failedAt} to="second" />
        </Fact>
        <Fact label="Request id">{job.requestId}</Fact>
      </Facts>
    </ListRow>
  );
}
