import { Button, Code, NativeSelect, PasswordInput, Stack, Text } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { Dialog } from '../../dialogs/dialog';
import { FormDialog } from '../../dialogs/form-dialog';
import { LoadState } from '../../feedback/load-state';
import { useSubmission } from '../../forms/use-submission';
import { useFollow } from '../operations/use-follow';
import { NotSetUpHint, useBackupPolicy } from './backup-policy';
import { SandboxFields, startSandbox } from './sandbox-fields';

const TITLE = 'Bring in a backup';

export function BringInDialog({ onClose }: { onClose: () => void }) {
  const query = useBackupPolicy();
  const policy = query.data;

  if (policy?.incoming.length) {
    return <BringInForm files={policy.incoming} onClose={onClose} />;
  }

  return (
    <Dialog title={TITLE} onClose={onClose}>
      <Stack>
        {policy?.isSetUp === false && <NotSetUpHint />}
        {policy?.isSetUp && (
          <>
            <Text size="sm">
              <b>No file is waiting.</b> Copy the backup from the other installation to the folder{' '}
              <Code>BACKUP_DIR/incoming</Code> of this one.
            </Text>
            <Button
              variant="default"
              ml="auto"
              loading={query.isFetching}
              onClick={() => void query.refetch()}
            >
              Look again
            </Button>
          </>
        )}
        <LoadState query={query} height={96} />
      </Stack>
    </Dialog>
  );
}

function BringInForm({ files, onClose }: { files: string[]; onClose: () => void }) {
  const follow = useFollow();
  const form = useForm({
    initialValues: { file: '', key: '', slug: '', name: '', database: '' },
    validate: { file: isNotEmpty('Pick a file.'), slug: isNotEmpty('Give a slug.') },
  });
  const submission = useSubmission(
    form,
    async ({ file, key, ...values }) =>
      follow((await startSandbox(values, { file, key: key.trim() || undefined })).id),
    onClose,
  );

  return (
    <FormDialog title={TITLE} submitLabel="Bring in" submission={submission} onClose={onClose}>
      <Text size="sm">
        A backup from another installation becomes a new tenant here. It starts as a sandbox, which
        sends no mail and no webhooks until you allow it.
      </Text>
      <NativeSelect
        label="File"
        description="From the folder BACKUP_DIR/incoming."
        data={[{ value: '', label: 'Pick a file' }, ...files]}
        data-autofocus
        {...form.getInputProps('file')}
      />
      <PasswordInput
        label="Key"
        description="The backup’s own key, or the master key that it was made under. Leave it empty if that is this installation’s."
        autoComplete="new-password"
        {...form.getInputProps('key')}
      />
      <SandboxFields slug={form.values.slug} propsOf={form.getInputProps} />
    </FormDialog>
  );
}
