import { Alert } from '@mantine/core';
import { IconAlertCircle, IconInfoCircle } from '@tabler/icons-react';
import { useMe } from '../../access/me';
import { Fact, Facts } from '../../lists/facts';
import { Section } from '../../shell/section';
import { Time } from '../../time/time';
import type { ConnectionDraft, PassedTest } from '../shapes';
import { ApplyControls } from './apply-controls';
import { ClaimsTable } from './claims-table';

interface TestOutcomeProps {
  draft: ConnectionDraft;
  hasUnsavedChanges: boolean;
}

export function TestOutcome({ draft, hasUnsavedChanges }: TestOutcomeProps) {
  const me = useMe();
  const { test } = draft;

  if (!test) {
    return (
      <Alert role="note" icon={<IconInfoCircle />} title="Not tested yet">
        These settings can be applied once they have passed a test sign-in. You stay signed in
        whatever comes of it.
      </Alert>
    );
  }
  if (!test.passed) {
    return (
      <Alert color="red" icon={<IconAlertCircle />} title="The test failed">
        {test.message}
      </Alert>
    );
  }

  const owner = test.member?.id === me.id ? 'Yours' : test.member && `That of ${test.member.name}`;

  return (
    <Section
      title="The test passed"
      description="This is what the provider said of the account. A pass can be applied for an hour."
    >
      <Facts>
        <Fact label="Tested">
          <Time at={test.at} />
        </Fact>
        <Fact label="Account">{owner ?? 'Not linked to a member yet'}</Fact>
        <Fact label="Joining">{joiningOf(draft, test)}</Fact>
        <Fact label="Groups">
          {test.groups
            ? listed(test.groups)
            : 'Unknown: the provider left them out, so roles from groups would stay as they are.'}
        </Fact>
        <Fact label="Mapped roles">{listed(test.mappedRoles)}</Fact>
      </Facts>
      <ClaimsTable claims={test.claims} />
      <ApplyControls
        draft={draft}
        mayLink={test.member === null}
        hasUnsavedChanges={hasUnsavedChanges}
      />
    </Section>
  );
}

function listed(names: string[]): string {
  return names.join(', ') || 'None';
}

function joiningOf({ joining }: ConnectionDraft, { member, wouldJoin }: PassedTest): string {
  const subject = member ? 'A newcomer with these claims' : 'This account';

  if (wouldJoin) {
    return `${subject} would join automatically.`;
  }
  return joining
    ? `${subject} does not meet the rules, and would need an invitation.`
    : `${subject} would need an invitation.`;
}
