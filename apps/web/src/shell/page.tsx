import { Box, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { usePageTitle } from './use-page-title';

interface PageProps {
  title: string;
  description: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of every page inside the shell. */
export function Page({ title, description, actions, children }: PageProps) {
  usePageTitle(title);

  return (
    <Stack gap="lg" maw={1040} mx="auto" py={{ sm: 'md' }} px={{ md: 'md' }}>
      <Group justify="space-between">
        <Box flex="1 1 16rem">
          <Title order={1}>{title}</Title>
          <Text c="dimmed" mt={4}>
            {description}
          </Text>
        </Box>
        {actions && <Group gap="sm">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
