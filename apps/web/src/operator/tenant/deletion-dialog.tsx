import { NumberInput, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { answerOf, api } from '../../api/client';
import type { Tenant } from '../../api/shapes';
import { FormDialog } from '../../dialogs/form-dialog';
import { announce } from '../../feedback/announce';
import { useSubmission } from '../../forms/use-submission';
import { VERBATIM } from '../../sign-in/providers/provider-values';
import { momentInWords, Time } from '../../time/time';
import { useFollow } from '../operations/use-follow';

const DAY_MS = 86_400_000;
const MAX_GRACE_DAYS = 365;

const PLANNING = { opening: 'Everyone is shut out at once.', submit: 'Suspend and delete' };
const REPLANNING = { opening: 'The days are counted from now.', submit: 'Change the date' };

export function DeletionDialog({ tenant, onClose }: { tenant: Tenant; onClose: () => void }) {
  const { slug, name } = tenant;
  const wording = tenant.deleteAt ? REPLANNING : PLANNING;
  const follow = useFollow();
  const form = useForm<{ graceDays: number | string; confirm: string }>({
    initialValues: { graceDays: '', confirm: '' },
    validate: {
      graceDays: (days) =>
        Number(days) > MAX_GRACE_DAYS ? `Give at most ${MAX_GRACE_DAYS} days.` : null,
      confirm: (typed) => (typed.trim() === slug ? null : 'This is not its slug.'),
    },
  });
  const graceDays = form.values.graceDays === '' ? undefined : Number(form.values.graceDays);

  async function plan() {
    const { deleteAt, operationId } = await answerOf(
      api.PUT('/operator/api/v1/tenants/{slug}/deletion', {
        params: { path: { slug } },
        body: { confirm: form.values.confirm.trim(), graceDays },
      }),
    );

    if (operationId) {
      await follow(operationId);
    } else {
      announce(
        graceDays === 0
          ? `${name} is deleted as soon as its running operation has ended.`
          : `${name} is to be deleted on ${momentInWords(deleteAt)}.`,
      );
    }
  }
  const submission = useSubmission(form, plan, onClose);

  return (
    <FormDialog
      title={`Delete ${name}?`}
      submitLabel={graceDays === 0 ? 'Delete now' : wording.submit}
      destructive
      submission={submission}
      onClose={onClose}
    >
      <Text size="sm">
        {wording.opening} After the grace period, all of its data is deleted,{' '}
        <b>with its backups and keys. Nobody can undo that.</b>
      </Text>
      <NumberInput
        label="Days of grace"
        placeholder="The platform’s default"
        description={<GraceNote days={graceDays} />}
        allowDecimal={false}
        allowNegative={false}
        hideControls
        data-autofocus
        {...form.getInputProps('graceDays')}
      />
      <TextInput
        label="Slug"
        description={
          <>
            Type <b>{slug}</b> to confirm.
          </>
        }
        {...VERBATIM}
        {...form.getInputProps('confirm')}
      />
    </FormDialog>
  );
}

function GraceNote({ days }: { days?: number }) {
  const [now] = useState(Date.now);

  if (days === undefined || days > MAX_GRACE_DAYS) {
    return 'If empty, DELETION_GRACE_DAYS applies. With 0 it begins at once.';
  }
  if (days === 0) {
    return 'It begins at once, and cannot be cancelled.';
  }
  return (
    <>
      You can cancel until <Time at={new Date(now + days * DAY_MS).toISOString()} />.
    </>
  );
}
