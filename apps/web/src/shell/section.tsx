import { Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface SectionProps {
  title: string;
  description: string;
  children: ReactNode;
}

/** A titled card of a page. */
export function Section({ title, description, children }: SectionProps) {
  return (
    <Paper component="section" withBorder p="lg" display="flex" style={{ flexDirection: 'column' }}>
      <Title order={2}>{title}</Title>
      <Text c="dimmed" size="sm" mt={2} mb="md">
        {description}
      </Text>
      <Stack flex="auto">{children}</Stack>
    </Paper>
  );
}
