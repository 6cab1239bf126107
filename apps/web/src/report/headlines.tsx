import { Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import { FIGURES, type Figures } from './figures';

export function Headlines({ total }: { total: Figures }) {
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }} spacing="lg">
      {FIGURES.map(({ label, inWords }) => (
        <Paper key={label} withBorder p="md" role="group" aria-label={label}>
          <Stack gap={2} h="100%" justify="space-between">
            <Text size="sm" c="dimmed">
              {label}
            </Text>
            <Text fz={{ base: 18, sm: 26 }} fw={700}>
              {inWords(total)}
            </Text>
          </Stack>
        </Paper>
      ))}
    </SimpleGrid>
  );
}
