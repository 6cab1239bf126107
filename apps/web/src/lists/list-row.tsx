import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './list.module.css';

interface ListRowProps {
  title: ReactNode;
  picture?: ReactNode;
  badges?: ReactNode;
  detail: ReactNode;
  actions?: ReactNode;
  /** Shown below the rest, such as `Facts`. */
  children?: ReactNode;
}

/** One item of a `PagedList`. Where there is little room, its actions go below it. */
export function ListRow({ title, picture, badges, detail, actions, children }: ListRowProps) {
  return (
    <li className={classes.row}>
      <Group wrap="nowrap" gap="sm">
        {picture}
        <Box miw={0}>
          <Group gap="2px 8px">
            <Text fw={600}>{title}</Text>
            {badges}
          </Group>
          <Text size="sm" c="dimmed" mt={2}>
            {detail}
          </Text>
        </Box>
      </Group>
      {actions && (
        <Group gap="xs" className={classes.actions}>
          {actions}
        </Group>
      )}
      {children}
    </li>
  );
}
