import { Alert, Anchor, Checkbox, Skeleton, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconCircleCheck, IconPlayerPause } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import type { Tenant } from '../../api/shapes';
import { FormDialog } from '../../dialogs/form-dialog';
import { LoadFailure } from '../../feedback/load-failure';
import { useSubmission } from '../../forms/use-submission';
import { canTakeTenant, DatabasePick } from '../databases/database-pick';
import { useDatabases } from '../databases/use-databases';

const MODES = {
  live: { title: 'A live move', color: 'green', icon: <IconCircleCheck /> },
  paused: { title: 'Writes pause throughout', color: 'yellow', icon: <IconPlayerPause /> },
};

const CHOSEN_PAUSE = {
  mode: 'paused',
  notice: 'Writes will be refused for the whole copy. Reads go on.',
} as const;

export function MoveDialog({ tenant, onClose }: { tenant: Tenant; onClose: () => void }) {
  const path = { slug: tenant.slug };
  const form = useForm({ initialValues: { database: '', pause: false } });
  const { database, pause } = form.values;
  const hasTarget = useDatabases().data?.some(
    (other) => other.name !== tenant.database && canTakeTenant(other),
  );

  const planQuery = useQuery({
    queryKey: ['move plan', tenant.id, database],
    queryFn: () =>
      answerOf(
        api.GET('/operator/api/v1/tenants/{slug}/move-plan', {
          params: { path, query: { database } },
        }),
      ),
    enabled: database !== '',
    // What is agreed to is what was read: it neither changes unasked, nor comes from an earlier look.
    staleTime: Infinity,
    gcTime: 0,
  });
  const plan = planQuery.error ? undefined : planQuery.data;
  const outlook = pause && plan?.mode === 'live' ? CHOSEN_PAUSE : plan;
  const allowPause = plan?.mode === 'paused' || pause;

  async function move() {
    const request = { params: { path }, body: { database, pause, allowPause } };
    try {
      await answerOf(api.POST('/operator/api/v1/tenants/{slug}/move', request));
    } catch (error) {
      // The plan may be what has changed.
      await planQuery.refetch();
      throw error;
    }
  }
  const submission = useSubmission(form, move, onClose);

  return (
    <FormDialog
      title={`Move ${tenant.name}`}
      submitLabel={allowPause ? 'Pause and move' : 'Move'}
      disabled={!plan}
      submission={submission}
      onClose={onClose}
    >
      <Text size="sm">
        Its data is copied and compared, and only then removed from <b>{tenant.database}</b>. Its
        people stay signed in.
      </Text>
      <DatabasePick
        label="Move to"
        leaving={tenant.database}
        data-autofocus
        {...form.getInputProps('database')}
      />
      {hasTarget === false && (
        <Text size="sm">
          No other database can take it.{' '}
          <Anchor component={Link} to="/operator/databases" inherit underline="always">
            Register one first.
          </Anchor>
        </Text>
      )}
      {planQuery.isLoading && <Skeleton h={84} role="status" aria-label="Planning the move" />}
      {outlook && <Alert {...MODES[outlook.mode]}>{outlook.notice}</Alert>}
      {(plan?.mode === 'live' || pause) && (
        <Checkbox
          label="Pause writes for the whole copy instead"
          description="For servers that cannot reach each other."
          {...form.getInputProps('pause', { type: 'checkbox' })}
        />
      )}
      <LoadFailure query={planQuery} />
    </FormDialog>
  );
}
