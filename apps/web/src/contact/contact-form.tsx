import { Button, Checkbox, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { answerOf, api } from '../api/client';
import type { Contact } from '../api/shapes';
import { announce } from '../feedback/announce';
import { FailureAlert } from '../feedback/failure-alert';
import { useSubmission } from '../forms/use-submission';
import { Section } from '../shell/section';

const NOTICES: Record<Contact['notices'][number], string> = {
  stop: 'A line is stopped',
  reminder: 'Nobody has responded to a stop in time',
  resume: 'A line is resumed',
};

export function ContactForm({ contact }: { contact: Contact }) {
  const { email, phone, whereabouts, notices } = contact;
  const form = useForm({ initialValues: { phone: phone ?? '', whereabouts, notices } });
  const { onSubmit, isPending, error } = useSubmission(
    form,
    (body) => answerOf(api.PUT('/api/v1/me/contact', { body })),
    () => announce('Your contact details are saved.'),
  );

  return (
    <form noValidate onSubmit={onSubmit}>
      <Stack gap="lg">
        <Section
          title="Reaching you"
          description="When you stop a line, its crew sees these on the stop's page and in their mail."
        >
          <SimpleGrid cols={{ base: 1, sm: 2 }}>
            <TextInput
              label="Phone"
              type="tel"
              autoComplete="tel"
              description="A number or an extension."
              {...form.getInputProps('phone')}
            />
            <TextInput
              label="Whereabouts"
              maxLength={200}
              description="Such as a station or a radio channel."
              {...form.getInputProps('whereabouts')}
            />
          </SimpleGrid>
        </Section>

        <Section
          title="Mail"
          description={
            email
              ? `Sent to ${email}, about lines whose crew you are on.`
              : 'You get none, as your provider has sent no verified address. Tell an admin.'
          }
        >
          <Checkbox.Group label="Mail me when" {...form.getInputProps('notices')}>
            <Stack gap="sm" mt="xs">
              {Object.entries(NOTICES).map(([notice, label]) => (
                <Checkbox key={notice} value={notice} label={label} />
              ))}
            </Stack>
          </Checkbox.Group>
        </Section>

        <FailureAlert error={error} />
        <Button type="submit" ml="auto" loading={isPending}>
          Save
        </Button>
      </Stack>
    </form>
  );
}
