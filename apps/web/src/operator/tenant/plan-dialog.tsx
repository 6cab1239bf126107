import { NumberInput, Stack, Switch } from '@mantine/core';
import { useForm } from '@mantine/form';
import { answerOf, api } from '../../api/client';
import { FormDialog } from '../../dialogs/form-dialog';
import { announce } from '../../feedback/announce';
import { useSubmission } from '../../forms/use-submission';
import type { Overview, Plan, Usage } from '../shapes';
import { isRate, LIMIT_LABELS } from '../tenants/usage-in-words';

const MAX_LIMIT = 1_000_000_000;

const checkLimit = (limit: number | string) =>
  Number(limit) > MAX_LIMIT ? 'This is too large. Give at most a billion.' : null;

interface PlanDialogProps {
  slug: string;
  overview: Overview;
  onClose: () => void;
}

export function PlanDialog({ slug, overview: { usage, features }, onClose }: PlanDialogProps) {
  const form = useForm({
    initialValues: {
      limits: Object.fromEntries(usage.map(({ name, limit }) => [name, limit ?? ''])),
      featuresOn: features.filter(({ on }) => on).map(({ name }) => name),
    },
    validate: { limits: Object.fromEntries(usage.map(({ name }) => [name, checkLimit])) },
  });

  const submission = useSubmission(
    form,
    ({ limits, featuresOn }) => {
      const given = Object.entries(limits).filter(([, limit]) => limit !== '');
      const body: Plan = {
        limits: Object.fromEntries(given.map(([name, limit]) => [name, Number(limit)])),
        featuresOff: features.map(({ name }) => name).filter((name) => !featuresOn.includes(name)),
      };
      return answerOf(
        api.PUT('/operator/api/v1/tenants/{slug}/plan', { params: { path: { slug } }, body }),
      );
    },
    () => {
      announce('The limits and features are saved.');
      onClose();
    },
  );

  return (
    <FormDialog
      title="Limits and features"
      submitLabel="Save"
      submission={submission}
      onClose={onClose}
    >
      {usage.map((each, index) => (
        <NumberInput
          key={each.name}
          label={LIMIT_LABELS[each.name]}
          description={noteOn(each)}
          placeholder={isRate(each) ? 'The platform’s limit' : 'No limit'}
          allowDecimal={false}
          allowNegative={false}
          hideControls
          data-autofocus={index === 0 || undefined}
          {...form.getInputProps(`limits.${each.name}`)}
        />
      ))}
      <Switch.Group
        label="Features"
        description="Lowering a limit or switching a feature off removes nothing that is there."
        {...form.getInputProps('featuresOn')}
      >
        <Stack gap="sm" my="xs">
          {features.map(({ name, description }) => (
            <Switch key={name} value={name} label={description} />
          ))}
        </Stack>
      </Switch.Group>
    </FormDialog>
  );
}

function noteOn(usage: Usage): string {
  const now = `${usage.description.charAt(0).toUpperCase()}${usage.description.slice(1)}: ${usage.used.toLocaleString()} now.`;
  return isRate(usage) ? `${now} Give 0 for no limit.` : now;
}
