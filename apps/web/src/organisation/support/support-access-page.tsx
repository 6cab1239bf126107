import { Group, List, Text } from '@mantine/core';
import { answerOf, api } from '../../api/client';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';
import { LoadState } from '../../feedback/load-state';
import { Page } from '../../shell/page';
import { Section } from '../../shell/section';
import { Time } from '../../time/time';
import { GrantForm } from './grant-form';
import { useSupportAccess } from './use-support-access';

export function SupportAccessPage() {
  const query = useSupportAccess();

  return (
    <Page title="Support access" description="Let those who run the platform look in, to help you.">
      {query.data ? (
        <GrantSection until={query.data.until} />
      ) : (
        <LoadState query={query} height={200} />
      )}

      <Section title="What it allows" description="The same terms hold for every grant.">
        <List size="sm" spacing={6}>
          <List.Item>
            Support can read lines, stops, members and the audit trail, as far as you can yourself.
          </List.Item>
          <List.Item>Support can change nothing.</List.Item>
          <List.Item>Every member sees a banner for as long as it lasts.</List.Item>
          <List.Item>The grant and each visit are recorded in your audit trail.</List.Item>
        </List>
      </Section>
    </Page>
  );
}

function GrantSection({ until }: { until: string | null }) {
  const confirmEnd = (close: () => void) => (
    <ConfirmDialog
      title="End support access?"
      confirmLabel="End access"
      destructive
      action={() => answerOf(api.DELETE('/api/v1/support-access'))}
      done="Support access has ended."
      onClose={close}
    >
      An operator who is visiting is shut out at once.
    </ConfirmDialog>
  );

  return (
    <Section
      title={until ? 'Access is granted' : 'Access is not granted'}
      description={
        until
          ? 'It ends by itself, and you can end it sooner.'
          : 'Operators see counts and times, and none of your data.'
      }
    >
      {until && (
        <Group justify="space-between" p="sm" bdrs="md" bg="var(--page-background)">
          <Text fw={600}>
            Until <Time at={until} />
          </Text>
          <DialogButton color="red" dialog={confirmEnd}>
            End access
          </DialogButton>
        </Group>
      )}
      <GrantForm isGranted={until !== null} />
    </Section>
  );
}
