import { Badge, Group, Progress, Stack, Text } from '@mantine/core';
import { RowWarning } from '../../lists/row-warning';
import type { Operation } from '../shapes';
import { AbandonButton } from './abandon-button';
import { failureInWords, KINDS, resultInWords } from './operation-in-words';

const OUTCOMES = {
  running: { label: 'Running', colour: undefined },
  done: { label: 'Done', colour: 'green' },
  failed: { label: 'Failed', colour: 'red' },
};

export function OutcomeBadge({ status }: Pick<Operation, 'status'>) {
  return <Badge color={OUTCOMES[status].colour}>{OUTCOMES[status].label}</Badge>;
}

/** How far it has come, or how it ended. */
export function OperationState({ operation }: { operation: Operation }) {
  const { kind, status, phase, progress, error } = operation;

  return (
    <Stack gap="xs" style={{ gridColumn: '1 / -1' }}>
      {status === 'running' && (
        <>
          <Group justify="space-between" gap="xs" wrap="nowrap">
            <Text size="sm">{phase.charAt(0).toUpperCase() + phase.slice(1)}…</Text>
            <Text size="sm" fw={600} flex="none" aria-hidden>
              {progress}%
            </Text>
          </Group>
          <Progress value={progress} aria-label={KINDS[kind]} transitionDuration={400} />
          {error && (
            <RowWarning>
              <b>It met a fault, and is rolling back or trying again.</b>
              <div>{error}</div>
            </RowWarning>
          )}
          {error && kind === 'move' && <AbandonButton id={operation.id} />}
        </>
      )}
      {status === 'done' && <Text size="sm">{resultInWords(operation)}</Text>}
      {status === 'failed' && (
        <RowWarning color="red">
          <b>{failureInWords(operation)}</b>
          <div>{error}</div>
        </RowWarning>
      )}
    </Stack>
  );
}
