import { Button, Paper, Skeleton, VisuallyHidden } from '@mantine/core';
import { IconBuildingFactory2, IconDeviceTv } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { useMay } from '../access/me';
import type { BoardLine } from '../api/shapes';
import { LoadFailure } from '../feedback/load-failure';
import { EmptyList } from '../lists/empty-list';
import { LiveBadge } from '../live/live-badge';
import { NotLiveAlert } from '../live/not-live-alert';
import { useLive } from '../live/use-live';
import { Page } from '../shell/page';
import classes from './board.module.css';
import { LineCard } from './line-card';
import { boardInWords, useBoard } from './use-board';

export function BoardPage() {
  const board = useBoard();
  const stream = useLive();
  const live = board.error ? 'lost' : stream;
  const lines = board.data;
  const summary = lines?.length ? `${boardInWords(lines)}.` : 'What each line is doing now.';

  const actions = (
    <>
      <LiveBadge state={live} />
      <Button
        component={Link}
        to="/wall"
        variant="default"
        visibleFrom="sm"
        leftSection={<IconDeviceTv size={16} />}
      >
        Wall view
      </Button>
    </>
  );

  return (
    <Page title="Board" description={summary} actions={actions}>
      <VisuallyHidden role="status">{summary}</VisuallyHidden>
      {lines ? live === 'lost' && <NotLiveAlert /> : <LoadFailure query={board} />}

      {board.isPending && (
        <div className={classes.cards} role="status" aria-label="Loading">
          {[1, 2, 3].map((key) => (
            <Skeleton key={key} h={220} radius={12} />
          ))}
        </div>
      )}
      {lines?.length === 0 && <NoLines />}
      {lines && lines.length > 0 && (
        <ul className={classes.cards} aria-label="Lines">
          {withOwnLinesFirst(lines).map((line) => (
            <LineCard key={line.id} line={line} />
          ))}
        </ul>
      )}
    </Page>
  );
}

/** Below the stopped lines, so that a phone need not be scrolled far to the stop button. */
function withOwnLinesFirst(lines: BoardLine[]): BoardLine[] {
  const rank = ({ stop, youAreCrew }: BoardLine) => (stop ? 0 : 2) + (youAreCrew ? 0 : 1);
  return lines.toSorted((one, other) => rank(one) - rank(other));
}

function NoLines() {
  const mayManage = useMay()('lines:manage');

  return (
    <Paper withBorder ta="center">
      <EmptyList icon={IconBuildingFactory2} title="No lines yet">
        {mayManage
          ? 'Add a line and choose its crew. Any of them can then stop it from here.'
          : 'Lines appear here once an admin has added them.'}
      </EmptyList>
      {mayManage && (
        <Button component={Link} to="/lines" mt={-24} mb={48}>
          Set up lines
        </Button>
      )}
    </Paper>
  );
}
