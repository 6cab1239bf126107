import { Badge, Box, Code, Group, List, Paper, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../../api/client';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';
import { LoadState } from '../../feedback/load-state';

export function MasterKeyCard() {
  const query = useQuery({
    queryKey: ['master key'],
    queryFn: () => answerOf(api.GET('/operator/api/v1/master-key')),
  });

  if (!query.data) {
    return <LoadState query={query} height={82} />;
  }

  const { fingerprint, underIt, underOthers } = query.data;

  return (
    <Paper component="section" withBorder p="md">
      <Group justify="flex-end">
        <Box flex="1 1 18rem">
          <Group gap="2px 8px">
            <Title order={2}>Master key</Title>
            <Code>{fingerprint}</Code>
            {underOthers > 0 && <Badge color="yellow">Rotation unfinished</Badge>}
          </Group>
          <Text size="sm" c="dimmed" mt={2}>
            It wraps {underIt.toLocaleString()} of {(underIt + underOthers).toLocaleString()} stored
            keys and credentials.{' '}
            {underOthers > 0
              ? 'Keep the spare key until you have rotated.'
              : 'None needs a spare key.'}
          </Text>
        </Box>
        <DialogButton variant="default" dialog={(close) => <RotationDialog onClose={close} />}>
          Rotate master key
        </DialogButton>
      </Group>
    </Paper>
  );
}

function RotationDialog({ onClose }: { onClose: () => void }) {
  return (
    <ConfirmDialog
      title="Rotate the master key"
      confirmLabel="Rotate"
      action={() => answerOf(api.POST('/operator/api/v1/master-key/rotate'))}
      done="The rotation has begun."
      onClose={onClose}
    >
      It takes three steps and no downtime. Finish each on all nodes before the next.
      <List type="ordered" size="sm" spacing="xs" mt="sm">
        <List.Item>
          Add the new key to <Code>SPARE_MASTER_KEYS</Code> on all nodes, and restart them in turn.
        </List.Item>
        <List.Item>
          Swap the two: the new key becomes <Code>MASTER_KEY</Code>, and the old one the spare.
          Restart again.
        </List.Item>
        <List.Item>
          Rotate here, which wraps everything under the new key. Once nothing needs the spare, drop
          it.
        </List.Item>
      </List>
    </ConfirmDialog>
  );
}
