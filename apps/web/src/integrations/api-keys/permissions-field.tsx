import { Checkbox, Stack, type CheckboxGroupProps } from '@mantine/core';
import { useMe } from '../../access/me';
import { LoadState } from '../../feedback/load-state';
import { useCatalogue } from '../../roles/use-roles';

/** The viewer's own permissions, to tick. */
export function PermissionsField(props: Omit<CheckboxGroupProps, 'children'>) {
  const { permissions } = useMe();
  const catalogue = useCatalogue();
  const held = catalogue.data?.filter(({ name }) => permissions.includes(name));

  return (
    <Checkbox.Group
      label="Permissions"
      description="These are the ones you have. If you lose one, so does the key."
      {...props}
    >
      <Stack
        gap="xs"
        mb={6}
        p="sm"
        mah="min(20rem, 34dvh)"
        bd="1px solid var(--rule-colour)"
        bdrs="md"
        style={{ overflowY: 'auto' }}
      >
        {held?.map(({ name, description }) => (
          <Checkbox key={name} value={name} label={name} description={description} />
        ))}
        <LoadState query={catalogue} height={160} />
      </Stack>
    </Checkbox.Group>
  );
}
