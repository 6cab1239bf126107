import { Button, Group, NativeSelect, Paper, SimpleGrid, Text } from '@mantine/core';
import { DayRange } from '../filters/day-range';
import { isNarrowed } from '../filters/search-values';
import { LinePick } from '../lines/line-pick';
import { SearchField } from '../lists/search-field';
import { zoneNote } from '../time/time';
import { historyFilterIn, stateIn, STATES, type HistoryFilter } from './history-filter';

const STATE_CHOICES = [
  { value: '', label: 'Any state' },
  ...Object.entries(STATES).map(([value, label]) => ({ value, label })),
];

interface HistoryFiltersProps {
  filter: HistoryFilter;
  onChange: (changes: HistoryFilter) => void;
}

export function HistoryFilters({ filter, onChange }: HistoryFiltersProps) {
  return (
    <Paper withBorder p="md" role="search" aria-label="Filters">
      <SearchField
        aria-label="Search stops"
        placeholder="Search problems and comments"
        searched={filter.search ?? ''}
        onSearch={(text) => onChange({ search: text || undefined })}
      />
      <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm" mt="sm">
        <LinePick lineId={filter.lineId} onChange={(lineId) => onChange({ lineId })} />
        <NativeSelect
          label="State"
          data={STATE_CHOICES}
          value={filter.state ?? ''}
          onChange={(event) => onChange({ state: stateIn(event.currentTarget.value) })}
        />
        <DayRange days={filter} onChange={onChange} />
      </SimpleGrid>
      <Group justify="space-between" gap="xs" mt="sm" mih={30}>
        <Text size="xs" c="dimmed">
          {zoneNote}
        </Text>
        {isNarrowed(filter) && (
          <Button variant="default" size="xs" onClick={() => onChange(historyFilterIn({}))}>
            Clear filters
          </Button>
        )}
      </Group>
    </Paper>
  );
}
