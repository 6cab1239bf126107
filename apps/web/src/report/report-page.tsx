import '@mantine/charts/styles.css';
import { Button, Paper, Stack } from '@mantine/core';
import { IconChartBar, IconDownload } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useNavigate, useSearch } from '@tanstack/react-router';
import { createQuerySerializer } from 'openapi-fetch';
import { requiresFeature } from '../access/features';
import { hasStatus } from '../api/api-error';
import { answerOf, api } from '../api/client';
import { boot } from '../boot';
import { FailureAlert } from '../feedback/failure-alert';
import { LoadState } from '../feedback/load-state';
import { EmptyList } from '../lists/empty-list';
import { Page } from '../shell/page';
import { periodInWords } from '../time/days';
import { FigureTables } from './figure-tables';
import { Headlines } from './headlines';
import { ReportCharts } from './report-charts';
import { reportFilterIn, type ReportFilter } from './report-filter';
import { ReportFilters } from './report-filters';

const queryOf = createQuerySerializer();

export const ReportPage = requiresFeature('report', Report);

function Report() {
  const filter = reportFilterIn({ ...useSearch({ from: '/member/shell/report' }) });
  const navigate = useNavigate();
  const change = (changes: ReportFilter) =>
    void navigate({ to: '/report', search: { ...filter, ...changes }, resetScroll: false });

  const query = useQuery({
    queryKey: ['report', filter],
    queryFn: () => answerOf(api.GET('/api/v1/report', { params: { query: filter } })),
    placeholderData: keepPreviousData,
  });
  const { data: report, error } = query;

  const exportLink = report && (
    <Button
      component="a"
      href={`${boot.basePath}/api/v1/report/export?${queryOf(filter)}`}
      download
      variant="default"
      leftSection={<IconDownload size={16} />}
    >
      Export CSV
    </Button>
  );
  const period = report ? `, ${periodInWords(report.from, report.to)}` : '';

  return (
    <Page title="Report" description={`Where the time went${period}.`} actions={exportLink}>
      <ReportFilters filter={filter} onChange={change} />
      {hasStatus(error, 400) ? (
        <FailureAlert error={new Error(error.fields[0]?.message ?? error.message)} />
      ) : (
        <LoadState query={query} height={420} />
      )}

      {report?.lines.length === 0 && (
        <Paper withBorder>
          <EmptyList icon={IconChartBar} title="No stops in this period">
            Choose a longer period or another line to see downtime and response times.
          </EmptyList>
        </Paper>
      )}
      {report && report.lines.length > 0 && (
        <Stack gap="lg" aria-busy={query.isPlaceholderData}>
          <Headlines total={report.total} />
          <ReportCharts report={report} />
          <FigureTables report={report} />
        </Stack>
      )}
    </Page>
  );
}
