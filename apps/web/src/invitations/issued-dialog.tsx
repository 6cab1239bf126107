import { Text } from '@mantine/core';
import type { IssuedInvitation } from '../api/shapes';
import { ResultDialog } from '../dialogs/result-dialog';
import { CopyField } from '../forms/copy-field';
import { Time } from '../time/time';

interface IssuedDialogProps {
  title: string;
  email: string;
  issued: IssuedInvitation;
  onClose: () => void;
}

export function IssuedDialog({ title, email, issued, onClose }: IssuedDialogProps) {
  return (
    <ResultDialog title={title} onClose={onClose}>
      <Text size="sm">
        A mail with this link is on its way to <b>{email}</b>. The link admits one person, until{' '}
        <Time at={issued.expiresAt} />. You can also copy it and pass it on yourself; it is not
        shown again.
      </Text>
      <CopyField label="Invitation link" values={[issued.url]} />
    </ResultDialog>
  );
}
