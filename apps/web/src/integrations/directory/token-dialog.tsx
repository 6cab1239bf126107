import { TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { useState } from 'react';
import { answerOf, api } from '../../api/client';
import { FormDialog } from '../../dialogs/form-dialog';
import { CopyField } from '../../forms/copy-field';
import { useSubmission } from '../../forms/use-submission';
import type { IssuedKey } from '../shapes';
import { ShownOnceDialog } from '../shown-once-dialog';
import { expiryAfter, ExpiryField } from '../tokens/expiry-field';

export function TokenDialog({ url, onClose }: { url: string; onClose: () => void }) {
  const [issued, setIssued] = useState<IssuedKey>();
  const form = useForm({
    initialValues: { name: '', lifetime: 'never' },
    validate: { name: isNotEmpty('Give the token a name.') },
  });
  const submission = useSubmission(
    form,
    ({ name, lifetime }) => {
      const body = { name, expiresAt: expiryAfter(lifetime) };
      return answerOf(api.POST('/api/v1/scim-tokens', { body }));
    },
    setIssued,
  );

  return issued ? (
    <ShownOnceDialog
      title="The token is ready"
      label="Token"
      secret={issued.token}
      onClose={onClose}
    >
      <CopyField label="Use it with this URL" values={[url]} />
    </ShownOnceDialog>
  ) : (
    <FormDialog
      title="Make a SCIM token"
      submitLabel="Make token"
      submission={submission}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        description="Name it after the directory that will use it, such as Okta."
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('name')}
      />
      <ExpiryField
        description="Once it has expired, people who leave are no longer deactivated here."
        {...form.getInputProps('lifetime')}
      />
    </FormDialog>
  );
}
