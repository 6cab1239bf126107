import { Button } from '@mantine/core';
import { IconFileImport, IconMail, IconMailSearch } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { useMay, useMe } from '../access/me';
import { answerOf, api } from '../api/client';
import { EmptyList } from '../lists/empty-list';
import { PagedList } from '../lists/paged-list';
import { SearchField } from '../lists/search-field';
import { usePagedList } from '../lists/use-paged-list';
import { Page } from '../shell/page';
import { InvitationRow } from './invitation-row';
import { InviteButton } from './invite-button';

export function InvitationsPage() {
  const may = useMay();
  const { features } = useMe();
  const [search, setSearch] = useState('');
  const invitations = usePagedList(['invitations', search], (page) => {
    const query = { ...page, search: search || undefined };
    return answerOf(api.GET('/api/v1/invitations', { params: { query } }));
  });

  const empty = search ? (
    <EmptyList icon={IconMailSearch} title="No invitation matches">
      Try another part of the name or address. Those who have accepted are among the members.
    </EmptyList>
  ) : (
    <EmptyList icon={IconMail} title="No unanswered invitations">
      An invitation stays here until it is accepted or withdrawn.
    </EmptyList>
  );
  const actions = (
    <>
      {features.includes('bulkInvitation') && (
        <Button
          component={Link}
          to="/invitations/import"
          variant="default"
          leftSection={<IconFileImport size={16} />}
        >
          Invite many
        </Button>
      )}
      <InviteButton />
    </>
  );

  return (
    <Page
      title="Invitations"
      description="People who have been asked to join, and have not yet."
      actions={may('members:manage') && actions}
    >
      <SearchField
        aria-label="Search invitations"
        placeholder="Search by name or e-mail"
        maw={{ sm: 360 }}
        onSearch={setSearch}
      />
      <PagedList label="Invitations" list={invitations} empty={empty}>
        {(invitation) => <InvitationRow invitation={invitation} />}
      </PagedList>
    </Page>
  );
}
