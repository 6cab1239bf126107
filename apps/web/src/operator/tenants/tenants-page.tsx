import { Button, Group, SegmentedControl } from '@mantine/core';
import { IconBuildingCommunity, IconFilterOff, IconPlus } from '@tabler/icons-react';
import { Link, useNavigate, useSearch } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import { isNarrowed } from '../../filters/search-values';
import { EmptyList } from '../../lists/empty-list';
import { PagedList } from '../../lists/paged-list';
import { SearchField } from '../../lists/search-field';
import { usePagedList } from '../../lists/use-paged-list';
import { Page } from '../../shell/page';
import { SignUpSwitch } from './sign-up-switch';
import { tenantFilterIn } from './tenant-filter';
import { TenantRow } from './tenant-row';

const STATUSES = [
  { value: 'all', label: 'All' },
  { value: 'active', label: 'Active' },
  { value: 'suspended', label: 'Suspended' },
];

export function TenantsPage() {
  const filter = tenantFilterIn({ ...useSearch({ from: '/operator/' }) });
  const navigate = useNavigate();
  const change = (changes: Record<string, string>) =>
    void navigate({
      to: '/operator',
      search: tenantFilterIn({ ...filter, ...changes }),
      replace: true,
      resetScroll: false,
    });

  const tenants = usePagedList(['tenants', filter], (page) =>
    answerOf(api.GET('/operator/api/v1/tenants', { params: { query: { ...filter, ...page } } })),
  );

  const onboard = (
    <Button component={Link} to="/operator/onboard" leftSection={<IconPlus size={16} />}>
      Onboard a tenant
    </Button>
  );
  const empty = isNarrowed(filter) ? (
    <EmptyList icon={IconFilterOff} title="No tenants match">
      Try another part of the name or slug, or another status.
    </EmptyList>
  ) : (
    <EmptyList icon={IconBuildingCommunity} title="No tenants yet">
      To onboard the first, you need a client at its OpenID provider and the address of its admin.
    </EmptyList>
  );

  return (
    <Page title="Tenants" description="The organisations on this platform." actions={onboard}>
      <SignUpSwitch />
      <Group gap="sm">
        <SearchField
          aria-label="Search tenants"
          placeholder="Search by name or slug"
          flex="1 1 14rem"
          searched={filter.search}
          onSearch={(search) => change({ search })}
        />
        <SegmentedControl
          aria-label="Status"
          data={STATUSES}
          value={filter.status ?? 'all'}
          onChange={(status) => change({ status })}
        />
      </Group>
      <PagedList label="Tenants" list={tenants} empty={empty}>
        {(tenant) => <TenantRow tenant={tenant} />}
      </PagedList>
    </Page>
  );
}
