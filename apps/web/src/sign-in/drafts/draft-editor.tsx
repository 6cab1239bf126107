import { Button, Group, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { answerOf, api } from '../../api/client';
import { announce, announceFailure } from '../../feedback/announce';
import { FailureAlert } from '../../feedback/failure-alert';
import { LoadState } from '../../feedback/load-state';
import { useSubmission } from '../../forms/use-submission';
import { Section } from '../../shell/section';
import { PresetPicker } from '../providers/preset-picker';
import { ProviderFields } from '../providers/provider-fields';
import { ProviderGuide } from '../providers/provider-guide';
import { defaultsOf } from '../providers/provider-values';
import type { ConnectionDraft, DraftDetails } from '../shapes';
import { draftErrors, draftRequest, NEW_DRAFT, valuesOf, type DraftValues } from './draft-values';
import { GroupsSection } from './groups-section';
import { JoiningSection } from './joining-section';
import { TestOutcome } from './test-outcome';

/** With no draft, saving makes one. */
export function DraftEditor({ draft }: { draft?: ConnectionDraft }) {
  const navigate = useNavigate();
  const hasSecret = draft !== undefined;
  const isChange = Boolean(draft?.connectionId);
  const pass = draft?.test?.passed ? draft.test : undefined;

  const organisation = useQuery({
    queryKey: ['addresses to register'],
    queryFn: () => answerOf(api.GET('/api/v1/organisation')),
  });
  const [savedValues, setSavedValues] = useState(draft ? valuesOf(draft) : NEW_DRAFT);
  const form = useForm<DraftValues>({
    initialValues: savedValues,
    validate: (values) => draftErrors(values, { hasSecret }),
  });

  async function save(values: DraftValues): Promise<ConnectionDraft> {
    const saved = await store(draftRequest(values), draft?.id);

    // This empties the secret too. Sending it again would undo a test.
    form.setValues(valuesOf(saved));
    setSavedValues(valuesOf(saved));
    if (!draft) {
      // Before any test, so that Back from a provider's error page finds the draft.
      const params = { id: saved.id };
      await navigate({ to: '/sign-in-settings/drafts/$id', params, replace: true });
    }
    return saved;
  }

  const saving = useSubmission(form, save, () => {
    announce('The draft is saved.');
    scrollTo(0, 0);
  });
  const testing = useSubmission(
    form,
    async (values) => leaveForTest(await save(values)),
    () => undefined,
  );
  const [lastPressed, setLastPressed] = useState<'save' | 'test'>('test');
  const submission = lastPressed === 'save' ? saving : testing;

  const hasUnsavedChanges =
    JSON.stringify(draftRequest(form.values)) !== JSON.stringify(draftRequest(savedValues));

  return (
    <>
      {draft && <TestOutcome draft={draft} hasUnsavedChanges={hasUnsavedChanges} />}

      <form noValidate onSubmit={submission.onSubmit}>
        <Stack gap="lg">
          <Section title="At your provider" description="Register Partywall there as a client.">
            {!isChange && (
              <PresetPicker
                value={form.values.preset}
                onChange={(preset) => form.setValues(defaultsOf(preset))}
              />
            )}
            <ProviderGuide preset={form.values.preset} addresses={organisation.data}>
              <LoadState query={organisation} height={120} />
            </ProviderGuide>
          </Section>

          <Section title="The connection" description="What the provider gave you for that client.">
            <ProviderFields
              form={{ values: form.values, inputProps: (name) => form.getInputProps(name) }}
              hasSecret={hasSecret}
              isIssuerFixed={isChange}
            />
            <TextInput
              label="Name"
              description="What people pick it by, when there are several ways to sign in."
              autoComplete="off"
              {...form.getInputProps('name')}
            />
          </Section>

          <JoiningSection form={form} claimNames={Object.keys(pass?.claims ?? {})} />
          <GroupsSection form={form} groups={pass?.groups ?? []} />

          <FailureAlert error={submission.error} />
          <Group justify="flex-end" gap="sm">
            <Button
              type="submit"
              variant="default"
              loading={saving.isPending}
              disabled={testing.isPending}
              onClick={() => setLastPressed('save')}
            >
              Save draft
            </Button>
            <Button
              type="submit"
              loading={testing.isPending}
              disabled={saving.isPending}
              onClick={() => setLastPressed('test')}
            >
              Test sign-in
            </Button>
          </Group>
        </Stack>
      </form>
    </>
  );
}

function store(body: DraftDetails, id?: string): Promise<ConnectionDraft> {
  return id
    ? answerOf(api.PUT('/api/v1/connection-drafts/{id}', { params: { path: { id } }, body }))
    : answerOf(api.POST('/api/v1/connection-drafts', { body }));
}

async function leaveForTest({ id }: ConnectionDraft): Promise<void> {
  try {
    const { redirectTo } = await answerOf(
      api.POST('/api/v1/connection-drafts/{id}/test', { params: { path: { id } } }),
    );
    location.assign(redirectTo);
  } catch (error) {
    // The form of a new draft has left the screen by now.
    announceFailure('The draft is saved, but its test could not begin', error);
  }
}
