import { Grid, Stack } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useParams } from '@tanstack/react-router';
import { answerOf, api } from '../api/client';
import { useBoard } from '../board/use-board';
import { LoadFailure } from '../feedback/load-failure';
import { LiveBadge } from '../live/live-badge';
import { LIVE, readDeadline } from '../live/live-queries';
import { NotLiveAlert } from '../live/not-live-alert';
import { useLive } from '../live/use-live';
import { AbsentPage, foundBy } from '../shell/absent-page';
import { Page } from '../shell/page';
import { FilesSection } from './files-section';
import { CrewSection, ReachSection } from './people-sections';
import { StopSummary } from './stop-summary';
import { TimelineSection } from './timeline-section';

export function StopPage() {
  const id = useParams({
    from: '/member/shell/stops/$id',
    select: (params: { id: string }) => params.id,
  });
  const live = useLive();
  // Only the board tells the server's time, which this page's timer needs too.
  useBoard();

  const query = useQuery({
    queryKey: [LIVE, 'stop', id],
    queryFn: () =>
      answerOf(api.GET('/api/v1/stops/{id}', { params: { path: { id } }, signal: readDeadline() })),
  });
  const stop = foundBy(query);

  if (!stop) {
    return (
      <AbsentPage query={query} noun="stop" icon={IconMapOff}>
        The link may be mistyped, or belong to another organisation.
      </AbsentPage>
    );
  }

  return (
    <Page
      key={stop.id}
      title={`${stop.lineName}, stop ${stop.number}`}
      description="What happened, who helped, and what was learned."
      actions={<LiveBadge state={live} />}
    >
      {live === 'lost' ? <NotLiveAlert /> : <LoadFailure query={query} />}
      <StopSummary stop={stop} />
      {stop.reach && <ReachSection name={stop.stoppedBy.name} reach={stop.reach} />}
      <Grid gap="lg">
        <Grid.Col span={{ base: 12, md: 7 }}>
          <TimelineSection stop={stop} />
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 5 }}>
          <Stack gap="lg">
            <FilesSection stop={stop} />
            <CrewSection stop={stop} />
          </Stack>
        </Grid.Col>
      </Grid>
    </Page>
  );
}
