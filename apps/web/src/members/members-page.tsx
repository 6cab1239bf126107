import { IconFilterOff } from '@tabler/icons-react';
import { useNavigate, useSearch } from '@tanstack/react-router';
import { useMay } from '../access/me';
import { InviteButton } from '../invitations/invite-button';
import { EmptyList } from '../lists/empty-list';
import { PagedList } from '../lists/paged-list';
import { Page } from '../shell/page';
import { memberFilterIn, type MemberFilter } from './member-filter';
import { MemberFilters } from './member-filters';
import { MemberRow } from './member-row';
import { NoMatchingMembers } from './no-matching-members';
import { useMembers } from './use-members';

export function MembersPage() {
  const may = useMay();
  const navigate = useNavigate();
  const filter = useSearch({ from: '/member/shell/members', select: memberFilterIn });
  const members = useMembers(filter.search ?? '', filter);

  function narrow(changes: MemberFilter) {
    void navigate({
      to: '/members',
      search: { ...filter, ...changes },
      replace: true,
      resetScroll: false,
    });
  }

  const empty =
    (filter.role ?? filter.status) ? (
      <EmptyList icon={IconFilterOff} title="Nobody matches">
        Try another role or status.
      </EmptyList>
    ) : (
      <NoMatchingMembers />
    );

  return (
    <Page
      title="Members"
      description="Who can sign in here, and what they may do."
      actions={may('members:manage') && <InviteButton />}
    >
      <MemberFilters filter={filter} onChange={narrow} />
      <PagedList label="Members" list={members} empty={empty}>
        {(member) => <MemberRow member={member} />}
      </PagedList>
    </Page>
  );
}
