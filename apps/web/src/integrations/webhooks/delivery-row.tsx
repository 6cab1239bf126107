import { Badge, Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { answerOf, api } from '../../api/client';
import { announce, announceFailure } from '../../feedback/announce';
import { DetailsButton } from '../../lists/details-button';
import { ListRow } from '../../lists/list-row';
import { Time } from '../../time/time';
import { counted } from '../../lists/counted';
import type { Delivery, Webhook } from '../shapes';
import { DeliveryDetails } from './delivery-details';

export const STATUSES: Record<Delivery['status'], { label: string; color: string }> = {
  pending: { label: 'Pending', color: 'yellow' },
  delivered: { label: 'Delivered', color: 'green' },
  failed: { label: 'Failed', color: 'red' },
};

export function DeliveryRow({ webhook, delivery }: { webhook: Webhook; delivery: Delivery }) {
  const { id, type, sequence, status, createdAt, nextAttemptAt, attempts } = delivery;
  const [opened, { toggle }] = useDisclosure();

  const params = { path: { id: webhook.id, deliveryId: id } };
  const resend = useMutation({
    mutationFn: () =>
      answerOf(api.POST('/api/v1/webhooks/{id}/deliveries/{deliveryId}/resend', { params })),
    onSuccess: () => announce(`Event ${sequence} is on its way.`),
    onError: (error) => announceFailure(`Event ${sequence} was not sent`, error),
  });
  const resendLabel = status === 'pending' ? 'Send now' : 'Resend';

  const actions = (
    <>
      <Button
        variant="default"
        size="xs"
        aria-label={`${resendLabel}: event ${sequence}`}
        loading={resend.isPending}
        onClick={() => resend.mutate()}
      >
        {resendLabel}
      </Button>
      <DetailsButton subject={`event ${sequence}`} opened={opened} onToggle={toggle} />
    </>
  );
  const detail = (
    <>
      <Time at={createdAt} to="second" />
      {' · '}
      {attempts.length === 0 ? 'Not tried yet' : counted(attempts.length, 'attempt')}
      {nextAttemptAt && attempts.length > 0 && webhook.status === 'active' && (
        <>
          , the next at <Time at={nextAttemptAt} to="second" />
        </>
      )}
      {attempts[0]?.error && ` · ${attempts[0].error}`}
    </>
  );

  return (
    <ListRow
      title={type}
      badges={<Badge color={STATUSES[status].color}>{STATUSES[status].label}</Badge>}
      detail={detail}
      actions={actions}
    >
      {opened && <DeliveryDetails delivery={delivery} />}
    </ListRow>
  );
}
