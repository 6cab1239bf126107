import { TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { useState } from 'react';
import { answerOf, api } from '../../api/client';
import { boot } from '../../boot';
import { FormDialog } from '../../dialogs/form-dialog';
import { CopyField } from '../../forms/copy-field';
import { useSubmission } from '../../forms/use-submission';
import type { IssuedKey } from '../shapes';
import { ShownOnceDialog } from '../shown-once-dialog';
import { expiryAfter, ExpiryField } from '../tokens/expiry-field';
import { PermissionsField } from './permissions-field';

export function KeyDialog({ onClose }: { onClose: () => void }) {
  const [issued, setIssued] = useState<IssuedKey>();
  const form = useForm<{ name: string; permissions: string[]; lifetime: string }>({
    initialValues: { name: '', permissions: [], lifetime: '90' },
    validate: {
      name: isNotEmpty('Give the key a name.'),
      permissions: isNotEmpty('Choose at least one permission.'),
    },
  });
  const submission = useSubmission(
    form,
    ({ lifetime, ...terms }) => {
      const body = { ...terms, expiresAt: expiryAfter(lifetime) };
      return answerOf(api.POST('/api/v1/api-keys', { body }));
    },
    setIssued,
  );

  if (issued) {
    return (
      <ShownOnceDialog
        title="The key is ready"
        label="API key"
        secret={issued.token}
        onClose={onClose}
      >
        <CopyField label="Try it" values={[exampleFor(issued)]} />
      </ShownOnceDialog>
    );
  }

  return (
    <FormDialog
      title="Make an API key"
      submitLabel="Make key"
      submission={submission}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        description="Name it after the program that will use it. The audit trail shows this name."
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('name')}
      />
      <PermissionsField {...form.getInputProps('permissions')} />
      <ExpiryField {...form.getInputProps('lifetime')} />
    </FormDialog>
  );
}

/** A request that this key may make, whatever its permissions. */
function exampleFor({ token, permissions }: IssuedKey): string {
  const resource = permissions.includes('lines:read') ? 'lines' : 'me';
  return `curl -H "Authorization: Bearer ${token}" ${location.origin}${boot.basePath}/api/v1/${resource}`;
}
