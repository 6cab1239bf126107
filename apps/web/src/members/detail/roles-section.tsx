import { Group } from '@mantine/core';
import { DialogButton } from '../../dialogs/dialog-button';
import { Fact, Facts } from '../../lists/facts';
import { RoleBadges } from '../../roles/role-badges';
import { Section } from '../../shell/section';
import { MemberRolesDialog } from '../member-roles-dialog';
import type { MemberSectionProps } from './member-detail';

export function RolesSection({ member, isManageable }: MemberSectionProps) {
  return (
    <Section
      title="Roles"
      description="Those from groups follow the identity provider or the directory, and cannot be changed here."
    >
      <Facts>
        <RolesFact label="By hand" roles={member.roles} />
        <RolesFact label="From groups" roles={member.mappedRoles} />
      </Facts>
      {isManageable && (
        <DialogButton
          variant="default"
          ml="auto"
          dialog={(close) => <MemberRolesDialog member={member} onClose={close} />}
        >
          Change roles
        </DialogButton>
      )}
    </Section>
  );
}

function RolesFact({ label, roles }: { label: string; roles: string[] }) {
  return (
    <Fact label={label}>
      <Group gap={6}>{roles.length > 0 ? <RoleBadges roles={roles} /> : 'None'}</Group>
    </Fact>
  );
}
