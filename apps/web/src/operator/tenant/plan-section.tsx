import { Badge, Group, Progress, SimpleGrid, Stack, Text } from '@mantine/core';
import { DialogButton } from '../../dialogs/dialog-button';
import { Section } from '../../shell/section';
import type { Overview, Usage } from '../shapes';
import {
  ceilingOf,
  isAtLimit,
  isRate,
  LIMIT_LABELS,
  usageInWords,
} from '../tenants/usage-in-words';
import { PlanDialog } from './plan-dialog';

export function PlanSection({ slug, overview }: { slug: string; overview: Overview }) {
  return (
    <Section title="Limits and features" description="What it uses, and what it may use.">
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing={64} verticalSpacing="lg">
        <Stack component="ul" m={0} p={0} aria-label="Usage">
          {overview.usage.map((usage) => (
            <Meter key={usage.name} usage={usage} />
          ))}
        </Stack>
        <Stack component="ul" gap="sm" m={0} p={0} aria-label="Features">
          {overview.features.map(({ name, description, on }) => (
            <Group component="li" key={name} justify="space-between" wrap="nowrap">
              <Text size="sm">{description}</Text>
              <Badge color={on ? 'green' : 'gray'} flex="none">
                {on ? 'On' : 'Off'}
              </Badge>
            </Group>
          ))}
        </Stack>
      </SimpleGrid>
      <DialogButton
        variant="default"
        ml="auto"
        dialog={(close) => <PlanDialog slug={slug} overview={overview} onClose={close} />}
      >
        Edit limits and features
      </DialogButton>
    </Section>
  );
}

function Meter({ usage }: { usage: Usage }) {
  const { name, used, limit } = usage;
  const ceiling = ceilingOf(usage);
  const isFull = isAtLimit(usage);

  return (
    <Stack component="li" gap={4}>
      <Group justify="space-between" gap="xs">
        <Text size="sm">{LIMIT_LABELS[name]}</Text>
        <Text size="sm" fw={600}>
          {usageInWords(usage)}
          {isFull && ', limit reached'}
          {ceiling === null && (
            <Text span inherit fw={400} c="dimmed">
              {isRate(usage) && limit === null ? ' · platform’s limit' : ' · no limit'}
            </Text>
          )}
        </Text>
      </Group>
      <Progress
        aria-hidden
        value={isFull ? 100 : (100 * used) / (ceiling ?? Infinity)}
        color={isFull ? 'yellow' : undefined}
      />
    </Stack>
  );
}
