import { Alert } from '@mantine/core';
import { IconAlertTriangle, IconWebhookOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useParams } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import { LoadFailure } from '../../feedback/load-failure';
import { AbsentPage, foundBy } from '../../shell/absent-page';
import { BackButton } from '../../shell/back-button';
import { Page } from '../../shell/page';
import { DeliveryLog } from './delivery-log';
import { EndpointSection } from './endpoint-section';
import { nameOf, troubleOf } from './health';

export function WebhookPage() {
  const id = useParams({
    from: '/member/shell/webhooks/$id',
    select: (params: { id: string }) => params.id,
  });
  const query = useQuery({
    queryKey: ['webhook', id],
    queryFn: () => answerOf(api.GET('/api/v1/webhooks/{id}', { params: { path: { id } } })),
  });
  const webhook = foundBy(query);

  if (!webhook) {
    return (
      <AbsentPage query={query} noun="webhook" icon={IconWebhookOff}>
        It may have been removed, or the link may be mistyped.
      </AbsentPage>
    );
  }

  const trouble = troubleOf(webhook);

  return (
    <Page
      key={id}
      title={nameOf(webhook)}
      description="What this webhook is sent, and what has arrived."
      actions={<BackButton to="/webhooks" />}
    >
      <LoadFailure query={query} />
      {trouble && (
        <Alert color={trouble.color} icon={<IconAlertTriangle />} role="status">
          <b>{trouble.cause}</b> {trouble.advice}
        </Alert>
      )}
      <EndpointSection webhook={webhook} />
      <DeliveryLog webhook={webhook} onFetched={query.refetch} />
    </Page>
  );
}
