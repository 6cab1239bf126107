import { Text, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { useState } from 'react';
import { answerOf, api } from '../../api/client';
import type { IssuedInvitation, Tenant } from '../../api/shapes';
import { FormDialog } from '../../dialogs/form-dialog';
import { ResultDialog } from '../../dialogs/result-dialog';
import { CopyField } from '../../forms/copy-field';
import { useSubmission } from '../../forms/use-submission';
import { Time } from '../../time/time';

export function RecoveryDialog({ tenant, onClose }: { tenant: Tenant; onClose: () => void }) {
  const params = { path: { slug: tenant.slug } };
  const [issued, setIssued] = useState<IssuedInvitation>();
  const form = useForm({
    initialValues: { email: '' },
    validate: { email: isNotEmpty('Give the address of the new admin.') },
  });
  const submission = useSubmission(
    form,
    (body) => answerOf(api.POST('/operator/api/v1/tenants/{slug}/invitations', { params, body })),
    setIssued,
  );

  if (issued) {
    return (
      <ResultDialog title="The invitation is ready" onClose={onClose}>
        <Text size="sm">
          This link for <b>{form.values.email}</b> makes one person an admin, until{' '}
          <Time at={issued.expiresAt} />. It is not shown again.
        </Text>
        <CopyField label="Invitation link" values={[issued.url]} />
      </ResultDialog>
    );
  }

  return (
    <FormDialog
      title="Invite a recovery admin"
      submitLabel="Create invitation"
      submission={submission}
      onClose={onClose}
    >
      <Text size="sm">
        For when no admin of <b>{tenant.name}</b> can get in. Whoever uses the invitation controls
        the organisation, so make sure who is asking. It is recorded in their audit trail.
      </Text>
      <TextInput
        label="E-mail address"
        type="email"
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('email')}
      />
    </FormDialog>
  );
}
