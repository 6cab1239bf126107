import { Checkbox, Stack, type CheckboxGroupProps } from '@mantine/core';
import { LoadState } from '../feedback/load-state';
import { useCovers } from './use-covers';
import { useRoles, type DeclaredPermission, type Role } from './use-roles';

/** The tenant's roles to tick, each with what it allows. */
export function RolesField(props: Omit<CheckboxGroupProps, 'children'>) {
  const covers = useCovers();
  const query = useRoles();
  const { data } = query;

  return (
    <Checkbox.Group label="Roles" {...props}>
      <Stack gap="sm" my="xs">
        {data?.roles.map((role) => (
          <Checkbox
            key={role.id}
            value={role.name}
            label={role.name}
            description={
              covers(role.permissions)
                ? allowedBy(role, data.catalogue)
                : 'Can do more than you can, so you cannot give it'
            }
            // One that is ticked from the start must still come off.
            disabled={!covers(role.permissions) && !props.value?.includes(role.name)}
          />
        ))}
        <LoadState query={query} height={88} />
      </Stack>
    </Checkbox.Group>
  );
}

function allowedBy({ permissions }: Role, catalogue: DeclaredPermission[]): string {
  const held = catalogue.filter(({ name }) => permissions.includes(name));

  return held.length === catalogue.length
    ? 'Everything, including members and their roles'
    : held.map(({ description }) => description).join(' · ') || 'Nothing yet';
}
