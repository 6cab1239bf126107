import { NativeSelect } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { IconPlus } from '@tabler/icons-react';
import { useState } from 'react';
import { useMay } from '../access/me';
import { DialogButton } from '../dialogs/dialog-button';
import { LoadState } from '../feedback/load-state';
import { Page } from '../shell/page';
import { RoleNameDialog } from './role-dialogs';
import { RoleMatrix } from './role-matrix';
import { UnsavedEdits } from './unsaved-edits';
import { useRoleEdits } from './use-role-edits';
import { useRoles } from './use-roles';

export function RolesPage() {
  const may = useMay();
  const query = useRoles();
  const { roles = [], catalogue } = query.data ?? {};
  const edits = useRoleEdits(roles);

  // A phone has room for one column beside the permissions.
  const isNarrow = useMediaQuery('(width < 36em)', false, { getInitialValueInEffect: false });
  const [chosenId, setChosenId] = useState<string>();
  const chosen =
    roles.find(({ id }) => id === chosenId) ?? roles.find(({ builtIn }) => !builtIn) ?? roles[0];

  const addition = (
    <DialogButton
      leftSection={<IconPlus size={16} />}
      dialog={(close) => <RoleNameDialog onSaved={({ id }) => setChosenId(id)} onClose={close} />}
    >
      Add a role
    </DialogButton>
  );

  return (
    <Page
      title="Roles"
      description="What each role allows. A member may do whatever any of their roles allows."
      actions={may('roles:manage') && addition}
    >
      <LoadState query={query} height={480} />
      {isNarrow && chosen && (
        <NativeSelect
          label="Role"
          data={roles.map(({ id, name }) => ({ value: id, label: name }))}
          value={chosen.id}
          onChange={(event) => setChosenId(event.currentTarget.value)}
        />
      )}
      {catalogue && (
        <RoleMatrix
          roles={isNarrow && chosen ? [chosen] : roles}
          catalogue={catalogue}
          edits={edits}
        />
      )}
      {edits.changed.length > 0 && <UnsavedEdits edits={edits} />}
    </Page>
  );
}
