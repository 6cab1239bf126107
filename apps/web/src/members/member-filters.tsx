import { Button, Group, NativeSelect } from '@mantine/core';
import { isNarrowed } from '../filters/search-values';
import { SearchField } from '../lists/search-field';
import { useRoles } from '../roles/use-roles';
import { memberFilterIn, statusIn, type MemberFilter } from './member-filter';

const STATUS_CHOICES = [
  { value: '', label: 'Any status' },
  { value: 'active', label: 'Active' },
  { value: 'deactivated', label: 'Deactivated' },
];

interface MemberFiltersProps {
  filter: MemberFilter;
  onChange: (changes: MemberFilter) => void;
}

export function MemberFilters({ filter, onChange }: MemberFiltersProps) {
  const { data, error } = useRoles();
  const names = data?.roles.map(({ name }) => name) ?? [];
  // A link may name a role that has since been renamed.
  const roles = new Set(filter.role ? [...names, filter.role] : names);

  return (
    <Group align="flex-end" gap="sm" role="search" aria-label="Filters">
      <SearchField
        aria-label="Search members"
        placeholder="Search by name or e-mail"
        flex="3 1 18rem"
        searched={filter.search ?? ''}
        onSearch={(text) => onChange({ search: text || undefined })}
      />
      <NativeSelect
        label="Role"
        flex="1 1 9rem"
        data={[{ value: '', label: 'Any role' }, ...roles]}
        value={filter.role ?? ''}
        error={error?.message}
        onChange={(event) => onChange({ role: event.currentTarget.value || undefined })}
      />
      <NativeSelect
        label="Status"
        flex="1 1 9rem"
        data={STATUS_CHOICES}
        value={filter.status ?? ''}
        onChange={(event) => onChange({ status: statusIn(event.currentTarget.value) })}
      />
      {isNarrowed(filter) && (
        <Button variant="default" onClick={() => onChange(memberFilterIn({}))}>
          Clear filters
        </Button>
      )}
    </Group>
  );
}
