import { Alert } from '@mantine/core';
import { IconEyeOff } from '@tabler/icons-react';
import { type DialogProps } from '../dialogs/dialog';
import { ResultDialog } from '../dialogs/result-dialog';
import { CopyField } from '../forms/copy-field';

interface ShownOnceDialogProps extends DialogProps {
  label: string;
  secret: string;
}

/** Hands over a token or a secret that the API will not tell again. */
export function ShownOnceDialog({ title, label, secret, onClose, children }: ShownOnceDialogProps) {
  return (
    <ResultDialog title={title} onClose={onClose}>
      <Alert color="yellow" icon={<IconEyeOff />} role="note">
        Copy it now, and keep it as you would a password. It is not shown again.
      </Alert>
      <CopyField label={label} values={[secret]} />
      {children}
    </ResultDialog>
  );
}
