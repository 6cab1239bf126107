import { Group, List } from '@mantine/core';
import type { Tenant } from '../../api/shapes';
import { DialogButton } from '../../dialogs/dialog-button';
import { Fact, Facts } from '../../lists/facts';
import { Section } from '../../shell/section';
import { Time } from '../../time/time';
import type { Overview } from '../shapes';
import { HealthBadge } from '../tenants/badges';
import { RecoveryDialog } from './recovery-dialog';
import { refusalInWords } from './refusals';
import { SecretDialog } from './secret-dialog';

export function SignInSection({ tenant, signIn }: { tenant: Tenant; signIn: Overview['signIn'] }) {
  const { health, lastAt, lastDay, refusals } = signIn;

  return (
    <Section title="Sign-in" description="Counts are of the last 24 hours.">
      <Facts>
        <Fact label="Health">
          <HealthBadge health={health} />
        </Fact>
        <Fact label="Last sign-in">{lastAt ? <Time at={lastAt} /> : 'Never'}</Fact>
        <Fact label="Sign-ins">{lastDay.toLocaleString()}</Fact>
        <Fact label="Refusals">
          {refusals.length === 0 ? (
            'None'
          ) : (
            <List size="sm" listStyleType="none" p={0} spacing={4}>
              {refusals.map(({ reason, count }) => (
                <List.Item key={reason}>
                  <b>{count.toLocaleString()} ×</b> {refusalInWords(reason)}
                </List.Item>
              ))}
            </List>
          )}
        </Fact>
      </Facts>
      <Group gap="xs" mt="auto">
        <DialogButton
          variant="default"
          flex="auto"
          dialog={(close) => <SecretDialog tenant={tenant} onClose={close} />}
        >
          Replace a client secret
        </DialogButton>
        <DialogButton
          variant="default"
          flex="auto"
          dialog={(close) => <RecoveryDialog tenant={tenant} onClose={close} />}
        >
          Invite a recovery admin
        </DialogButton>
      </Group>
    </Section>
  );
}
