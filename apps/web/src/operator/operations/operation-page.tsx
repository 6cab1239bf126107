import { Button, Paper } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { Link, useParams } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import { LoadFailure } from '../../feedback/load-failure';
import classes from '../../lists/list.module.css';
import { AbsentPage, foundBy } from '../../shell/absent-page';
import { Page } from '../../shell/page';
import { OperationRow } from './operation-row';
import { isRunning, RUNNING_POLL_MS } from './use-operations';

export function OperationPage() {
  const id = useParams({
    from: '/operator/operations/$id',
    select: (params: { id: string }) => params.id,
  });
  const query = useQuery({
    queryKey: ['operation', id],
    queryFn: () =>
      answerOf(api.GET('/operator/api/v1/operations/{id}', { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data && isRunning(state.data) ? RUNNING_POLL_MS : false),
  });
  const operation = foundBy(query);

  if (!operation) {
    return (
      <AbsentPage query={query} noun="operation" icon={IconMapOff}>
        The link may be mistyped, or be that of a backup that has expired.
      </AbsentPage>
    );
  }

  const hasMadeSandbox = operation.kind === 'restore_as_new' && operation.status === 'done';
  const slug = hasMadeSandbox && operation.tenant;

  return (
    <Page
      title="Operation"
      description="It runs on the server, whether or not this page stays open."
      actions={
        <Button component={Link} to="/operator/operations" variant="default">
          See all operations
        </Button>
      }
    >
      <Paper withBorder>
        <ul className={classes.list} aria-live="polite">
          <OperationRow operation={operation} />
        </ul>
      </Paper>
      {slug && (
        <Button
          ml="auto"
          renderRoot={(props) => <Link to="/operator/tenants/$slug" params={{ slug }} {...props} />}
        >
          Go to the sandbox
        </Button>
      )}
      <LoadFailure query={query} />
    </Page>
  );
}
