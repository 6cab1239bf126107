import { Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useHasFeature } from '../../access/features';
import { answerOf, api } from '../../api/client';
import { LoadState } from '../../feedback/load-state';
import { Section } from '../../shell/section';
import { AddDomainForm } from './add-domain-form';
import { DomainCard } from './domain-card';

export function DomainsSection({ homeUrl }: { homeUrl: string }) {
  const isOn = useHasFeature()('customDomains');
  const query = useQuery({
    queryKey: ['domains'],
    queryFn: () => answerOf(api.GET('/api/v1/domains')),
  });
  const domains = query.data?.items ?? [];

  return (
    <Section
      title="Custom domains"
      description="Answer at a name of your own too. You prove that it is yours with a DNS record."
    >
      <LoadState query={query} height={60} />
      {domains.length > 0 && (
        <Stack component="ul" m={0} p={0} aria-label="Custom domains">
          {domains.map((domain) => (
            <DomainCard key={domain.id} domain={domain} homeUrl={homeUrl} mayVerify={isOn} />
          ))}
        </Stack>
      )}
      {isOn ? (
        <AddDomainForm />
      ) : (
        <Text size="sm" c="dimmed">
          Adding domains is switched off for your organisation. Those who run the platform can
          switch it on.
        </Text>
      )}
    </Section>
  );
}
