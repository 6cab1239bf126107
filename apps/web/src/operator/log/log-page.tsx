import { Box, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useNavigate, useSearch } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import { EmptyList } from '../../lists/empty-list';
import { ListRow } from '../../lists/list-row';
import { PagedList } from '../../lists/paged-list';
import { usePagedList } from '../../lists/use-paged-list';
import { Page } from '../../shell/page';
import { Time } from '../../time/time';
import type { LogEntry } from '../shapes';
import { SlugLink } from '../tenant/slug-link';
import { logFilterIn } from './log-filter';
import { TenantPick } from './tenant-pick';

export function LogPage() {
  const { tenant } = logFilterIn({ ...useSearch({ from: '/operator/log' }) });
  const navigate = useNavigate();
  const entries = usePagedList(['operator log', tenant], (page) =>
    answerOf(api.GET('/operator/api/v1/log', { params: { query: { tenant, ...page } } })),
  );

  const empty = (
    <EmptyList
      icon={IconHistory}
      title={tenant ? 'Nothing about this tenant' : 'Nothing logged yet'}
    >
      Onboarding, suspensions and changes to limits are recorded here.
    </EmptyList>
  );

  return (
    <Page
      title="Operators’ log"
      description="What was done to the platform and its tenants, newest first."
    >
      <Box maw={{ xs: '22rem' }}>
        <TenantPick
          slug={tenant}
          onChoose={(slug) => void navigate({ to: '/operator/log', search: { tenant: slug } })}
        />
      </Box>
      <PagedList label="Log entries" list={entries} empty={empty}>
        {(entry) => <EntryRow entry={entry} />}
      </PagedList>
    </Page>
  );
}

function EntryRow({ entry: { sentence, at, tenant: slug } }: { entry: LogEntry }) {
  const detail = (
    <>
      <Time at={at} to="second" />
      {' · '}
      {slug ? <SlugLink slug={slug} /> : 'Platform'}
    </>
  );

  return (
    <ListRow
      title={
        <Text span fw={400}>
          {sentence}
        </Text>
      }
      detail={detail}
    />
  );
}
