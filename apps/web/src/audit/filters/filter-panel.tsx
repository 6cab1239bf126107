import { Button, Group, Paper, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DayRange } from '../../filters/day-range';
import { isNarrowed } from '../../filters/search-values';
import { zoneNote } from '../../time/time';
import { ActorPick } from './actor-pick';
import { NO_FILTER, type FilterProps } from './audit-filter';
import classes from './filter-panel.module.css';
import { SubjectPick } from './subject-pick';
import { TypePick } from './type-pick';

export function FilterPanel({ actions, ...props }: FilterProps & { actions: ReactNode }) {
  const { filter, onChange } = props;

  return (
    <Paper withBorder p="md" role="search" aria-label="Filters">
      <SimpleGrid cols={{ base: 2, md: 3 }} spacing="sm">
        <ActorPick {...props} />
        <TypePick {...props} />
        <div className={classes.wide}>
          <SubjectPick {...props} />
        </div>
        <DayRange days={filter} onChange={onChange} />
        <Text size="xs" c="dimmed" pt={{ md: 38 }} className={classes.wide}>
          {zoneNote}
        </Text>
      </SimpleGrid>

      <Group justify="space-between" gap="xs" mt="md">
        {actions}
        {isNarrowed(filter) && (
          <Button variant="default" size="xs" onClick={() => onChange(NO_FILTER)}>
            Clear filters
          </Button>
        )}
      </Group>
    </Paper>
  );
}
