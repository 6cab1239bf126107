import { Stack, Text, ThemeIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';

interface EmptyListProps {
  icon: Icon;
  title: string;
  children: string;
}

export function EmptyList({ icon: Picture, title, children }: EmptyListProps) {
  return (
    <Stack align="center" ta="center" gap={4} px="md" py={48} role="status">
      <ThemeIcon variant="light" size={48} radius="xl" mb="xs">
        <Picture size={24} />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      <Text size="sm" c="dimmed" maw="24rem" style={{ textWrap: 'balance' }}>
        {children}
      </Text>
    </Stack>
  );
}
