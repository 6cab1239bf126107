import { Text } from '@mantine/core';
import { answerOf, api } from '../../api/client';
import type { Tenant } from '../../api/shapes';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';
import { Section } from '../../shell/section';

export function KeySection({ tenant: { slug, name } }: { tenant: Tenant }) {
  const params = { path: { slug } };

  const confirm = (close: () => void) => (
    <ConfirmDialog
      title={`Rotate the key of ${name}?`}
      confirmLabel="Rotate"
      action={() => answerOf(api.POST('/operator/api/v1/tenants/{slug}/rotate-key', { params }))}
      done="The rotation has begun."
      onClose={close}
    >
      It gets a new key, and its secrets are encrypted anew. Its people can go on working.
    </ConfirmDialog>
  );

  return (
    <Section title="Encryption key" description="Its secrets are kept under a key of its own.">
      <Text size="sm">
        Rotating it takes no downtime. Earlier keys are kept, so its backups still open and its
        audit trail still verifies.
      </Text>
      <DialogButton variant="default" ml="auto" mt="auto" dialog={confirm}>
        Rotate key
      </DialogButton>
    </Section>
  );
}
