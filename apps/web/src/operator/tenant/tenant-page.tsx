import { Button, SimpleGrid, Skeleton } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { Link, useParams } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import type { Tenant } from '../../api/shapes';
import { DialogButton } from '../../dialogs/dialog-button';
import { LoadFailure } from '../../feedback/load-failure';
import { CopyField } from '../../forms/copy-field';
import { AbsentPage, foundBy } from '../../shell/absent-page';
import { Page } from '../../shell/page';
import { Section } from '../../shell/section';
import { BackupsSection } from '../backups/backups-section';
import { ProviderUris } from '../onboarding/provider-uris';
import { overviewQuery } from '../tenants/overview-query';
import { STATUS_CHANGES } from '../tenants/suspension-dialogs';
import { CurrentOperation } from './current-operation';
import { DatabaseSection } from './database-section';
import { DeletionNotice, DeletionSection } from './deletion-section';
import { KeySection } from './key-section';
import { PlanSection } from './plan-section';
import { SandboxNotice } from './sandbox-notice';
import { SignInSection } from './sign-in-section';
import { SummarySection } from './summary-section';
import { SupportSection } from './support-section';

export function TenantPage() {
  const slug = useParams({
    from: '/operator/tenants/$slug',
    select: (params: { slug: string }) => params.slug,
  });
  const query = useQuery({
    queryKey: ['tenant', slug],
    queryFn: () =>
      answerOf(api.GET('/operator/api/v1/tenants/{slug}', { params: { path: { slug } } })),
  });
  const tenant = foundBy(query);

  if (!tenant) {
    return (
      <AbsentPage query={query} noun="tenant" icon={IconMapOff}>
        No organisation has this slug. The link may be mistyped.
      </AbsentPage>
    );
  }
  return <TenantDetails key={tenant.id} tenant={tenant} />;
}

function TenantDetails({ tenant }: { tenant: Tenant }) {
  const query = useQuery(overviewQuery(tenant.slug));
  const overview = query.data;
  const { action, dialog: ChangeDialog } = STATUS_CHANGES[tenant.status];

  const actions = (
    <>
      <Button
        variant="default"
        renderRoot={(props) => (
          <Link to="/operator/log" search={{ tenant: tenant.slug }} {...props} />
        )}
      >
        See its log
      </Button>
      <DialogButton
        variant="default"
        offered={tenant.deleteAt ? false : undefined}
        dialog={(close) => <ChangeDialog tenant={tenant} onClose={close} />}
      >
        {action}
      </DialogButton>
    </>
  );

  return (
    <Page
      title={tenant.name}
      description="Counts and times only. Its data is its own."
      actions={actions}
    >
      <CurrentOperation slug={tenant.slug} />
      <DeletionNotice tenant={tenant} />
      <SandboxNotice tenant={tenant} />
      {overview && <LoadFailure query={query} />}
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <SummarySection tenant={tenant} overview={overview} />
        {overview && <SignInSection tenant={tenant} signIn={overview.signIn} />}
        {!overview && query.error && (
          <Section
            title="Figures are unavailable"
            description="They are counted in its database. What is shown below does not need them."
          >
            <LoadFailure query={query} />
          </Section>
        )}
        {query.isPending && <Skeleton mih={240} radius={12} role="status" aria-label="Loading" />}
      </SimpleGrid>
      {overview && <PlanSection slug={tenant.slug} overview={overview} />}
      {overview && <SupportSection tenant={tenant} until={overview.supportUntil} />}
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <DatabaseSection tenant={tenant} />
        <KeySection tenant={tenant} />
      </SimpleGrid>
      <BackupsSection tenant={tenant} />
      <Section title="Addresses" description="Where it answers, and what its provider has to know.">
        <CopyField label="Address" values={[tenant.url]} />
        <ProviderUris addresses={tenant} />
        <CopyField label="Back-channel logout URI" values={[tenant.backchannelLogoutUri]} />
      </Section>
      <DeletionSection tenant={tenant} />
    </Page>
  );
}
