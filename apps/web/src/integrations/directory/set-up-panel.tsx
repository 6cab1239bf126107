import { Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../../api/client';
import { LoadState } from '../../feedback/load-state';
import { CopyField } from '../../forms/copy-field';
import { Fact, Facts } from '../../lists/facts';
import { Section } from '../../shell/section';
import { MatchingSection } from './matching-section';
import { TokensSection } from './tokens-section';

export function SetUpPanel() {
  const query = useQuery({
    queryKey: ['directory'],
    queryFn: () => answerOf(api.GET('/api/v1/directory')),
    // The form starts from the first answer that it sees, which must not be an old one.
    gcTime: 0,
  });
  const directory = query.data;

  if (!directory) {
    return <LoadState query={query} height={420} />;
  }

  return (
    <Stack gap="lg">
      <Section
        title="Address"
        description="Give it to your directory with a token. Entra ID calls it the tenant URL, and Okta the base URL."
      >
        <CopyField label="SCIM URL" values={[directory.url]} />
        <Facts>
          <Fact label="Users">{directory.userCount.toLocaleString()}</Fact>
          <Fact label="Groups">{directory.groupCount.toLocaleString()}</Fact>
        </Facts>
      </Section>
      <TokensSection url={directory.url} />
      <MatchingSection directory={directory} />
    </Stack>
  );
}
