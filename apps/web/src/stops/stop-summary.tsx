import { Flex, Group, Paper, Stack, Text } from '@mantine/core';
import type { StopDetail } from '../api/shapes';
import { durationInWords, secondsBetween } from '../time/duration';
import { Timer } from '../time/timer';
import { AcknowledgeButton } from './acknowledge-button';
import { ResumeButton } from './resume-button';
import { StateBadge } from './state-badge';
import { useStopState, whoIsComing } from './stop-state';

export function StopSummary({ stop }: { stop: StopDetail }) {
  const state = useStopState(stop);
  const { stoppedAt, resumedAt, dueAt } = stop;
  const allowed = durationInWords(secondsBetween(stoppedAt, dueAt));

  return (
    <Paper withBorder p="lg">
      <Group justify="space-between" wrap="nowrap">
        <StateBadge state={state} />
        <Text fz={28} fw={700} lh={1}>
          {resumedAt ? (
            durationInWords(secondsBetween(stoppedAt, resumedAt))
          ) : (
            <Timer since={stoppedAt} />
          )}
        </Text>
      </Group>

      <Stack gap={4} mt="sm">
        <Text fz="xl" fw={600} style={{ whiteSpace: 'pre-wrap' }}>
          {stop.problem}
        </Text>
        <Text c="dimmed">
          {resumedAt
            ? `The line allowed ${allowed} for a stop.`
            : `${whoIsComing(stop)}. The line allows ${allowed} for a stop.`}
        </Text>
      </Stack>

      <Flex
        direction={{ base: 'column', xs: 'row' }}
        wrap="wrap"
        align={{ xs: 'start' }}
        gap="xs"
        mt={resumedAt ? 0 : 'md'}
      >
        <AcknowledgeButton stop={stop} isCrew={stop.youAreCrew} />
        <ResumeButton stop={stop} />
      </Flex>
    </Paper>
  );
}
