import { Alert, Grid, Stack } from '@mantine/core';
import { IconLock, IconUserQuestion } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useParams } from '@tanstack/react-router';
import { useMay, useMe } from '../../access/me';
import { answerOf, api } from '../../api/client';
import { LoadFailure } from '../../feedback/load-failure';
import { useCovers } from '../../roles/use-covers';
import { AbsentPage, foundBy } from '../../shell/absent-page';
import { BackButton } from '../../shell/back-button';
import { Page } from '../../shell/page';
import { DetailsSection } from './details-section';
import { PermissionsSection } from './permissions-section';
import { RolesSection } from './roles-section';
import { SessionsSection } from './sessions-section';

export function MemberPage() {
  const id = useParams({
    from: '/member/shell/members/$id',
    select: (params: { id: string }) => params.id,
  });
  const isMe = useMe().id === id;
  const mayManage = useMay()('members:manage');
  const covers = useCovers();

  const query = useQuery({
    queryKey: ['member', id],
    queryFn: () => answerOf(api.GET('/api/v1/members/{id}', { params: { path: { id } } })),
  });
  const member = foundBy(query);

  if (!member) {
    return (
      <AbsentPage query={query} noun="member" icon={IconUserQuestion}>
        The link may be mistyped, or belong to another organisation.
      </AbsentPage>
    );
  }

  const isCovered = covers(member.permissions.map(({ name }) => name));
  const about = { member, isManageable: mayManage && isCovered && !member.erased };

  return (
    <Page
      key={id}
      title={isMe ? `${member.name} (you)` : member.name}
      description={
        member.erased
          ? 'Their personal details are erased. What they did stays, without their name.'
          : 'What they may do and why, and where they are signed in.'
      }
      actions={<BackButton to="/members" />}
    >
      <LoadFailure query={query} />
      {mayManage && !isCovered && (
        <Alert color="gray" icon={<IconLock />} role="note">
          {member.name} can do more than you can, so you cannot change their access.
        </Alert>
      )}
      <Grid gap="lg">
        <Grid.Col span={{ base: 12, md: member.erased ? 12 : 6 }}>
          <Stack gap="lg">
            <DetailsSection {...about} />
            {!member.erased && <SessionsSection {...about} />}
          </Stack>
        </Grid.Col>
        {!member.erased && (
          <Grid.Col span={{ base: 12, md: 6 }}>
            <Stack gap="lg">
              <RolesSection {...about} />
              <PermissionsSection member={member} />
            </Stack>
          </Grid.Col>
        )}
      </Grid>
    </Page>
  );
}
