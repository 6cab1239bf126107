import { Alert, Button, NativeSelect, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useIsAdmin } from '../../access/me';
import { answerOf, api } from '../../api/client';
import { announce } from '../../feedback/announce';
import { FailureAlert } from '../../feedback/failure-alert';
import { useSubmission } from '../../forms/use-submission';
import { Fact, Facts } from '../../lists/facts';
import { Section } from '../../shell/section';
import type { Directory } from '../shapes';
import { GivenRolesField } from './given-roles-field';

const ATTRIBUTES: Directory['attribute'][] = ['externalId', 'userName'];

export function MatchingSection({ directory }: { directory: Directory }) {
  const isAdmin = useIsAdmin();

  return (
    <Section
      title="Matching"
      description="People from the directory need no invitation. At sign-in they are known by a claim that equals one of their attributes."
    >
      {isAdmin ? <Fields directory={directory} /> : <Summary directory={directory} />}
    </Section>
  );
}

function Fields({ directory }: { directory: Directory }) {
  const { connectionId, connections, claim, attribute, roles } = directory;
  const form = useForm({
    initialValues: { connectionId: connectionId ?? '', claim, attribute, roles },
    validate: { claim: isNotEmpty('Name a claim, such as sub.') },
  });
  const { onSubmit, isPending, error } = useSubmission(
    form,
    (values) => {
      const body = { ...values, connectionId: values.connectionId || null };
      return answerOf(api.PUT('/api/v1/directory', { body }));
    },
    () => announce('The matching is saved.'),
  );

  return (
    <form noValidate onSubmit={onSubmit}>
      <Stack>
        <SimpleGrid cols={{ base: 1, md: 3 }}>
          <NativeSelect
            label="Connection"
            description="Where these people sign in."
            data={[
              { value: '', label: 'None' },
              ...connections.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            {...form.getInputProps('connectionId')}
          />
          <TextInput
            label="Claim"
            description="Read from their ID token."
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            {...form.getInputProps('claim')}
          />
          <NativeSelect
            label="Attribute"
            description="What the claim must equal."
            data={ATTRIBUTES}
            {...form.getInputProps('attribute')}
          />
        </SimpleGrid>
        {!form.values.connectionId && <NoConnectionAlert />}
        <Hints />
        <GivenRolesField
          label="Roles for new people"
          description="Given once, when the directory adds someone. Their groups can give more."
          {...form.getInputProps('roles')}
        />
        <FailureAlert error={error} />
        <Button type="submit" ml="auto" loading={isPending}>
          Save matching
        </Button>
      </Stack>
    </form>
  );
}

function Summary({
  directory: { connectionId, connections, claim, attribute, roles },
}: {
  directory: Directory;
}) {
  return (
    <>
      <Facts>
        <Fact label="Connection">
          {connections.find(({ id }) => id === connectionId)?.name ?? 'None'}
        </Fact>
        <Fact label="Claim">{claim}</Fact>
        <Fact label="Attribute">{attribute}</Fact>
        <Fact label="Roles for new people">{roles.join(', ') || 'None'}</Fact>
      </Facts>
      {!connectionId && <NoConnectionAlert />}
      <Text size="sm" c="dimmed">
        Only an admin can change this, as it decides who can sign in as whom.
      </Text>
    </>
  );
}

function Hints() {
  return (
    <Facts>
      <Fact label="Okta">
        The claim <b>sub</b> equals <b>externalId</b>.
      </Fact>
      <Fact label="Entra ID">
        The claim <b>oid</b> equals <b>externalId</b>, once you map objectId to externalId in
        Entra’s attribute mappings.
      </Fact>
    </Facts>
  );
}

function NoConnectionAlert() {
  return (
    <Alert color="yellow" icon={<IconAlertTriangle />} role="status">
      With no connection chosen, people whom the directory adds cannot sign in.
    </Alert>
  );
}
