import { Paper, Switch } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../../api/client';
import { boot } from '../../boot';
import { announce, announceFailure } from '../../feedback/announce';
import { LoadState } from '../../feedback/load-state';

export function SignUpSwitch() {
  const door = useQuery({
    queryKey: ['sign-up door'],
    queryFn: () => answerOf(api.GET('/signup/api/v1/door')),
  });
  const change = useMutation({
    mutationFn: (open: boolean) =>
      answerOf(api.PUT('/operator/api/v1/sign-up', { body: { open } })),
    // Otherwise two quick flips could reach the server in the wrong order.
    scope: { id: 'sign-up door' },
    onSuccess: ({ open }) => announce(`Sign-up is ${open ? 'open' : 'closed'}.`),
    onError: (error) => announceFailure('Sign-up is unchanged', error),
  });

  if (!door.data) {
    return <LoadState query={door} height={76} />;
  }

  const isOpen = change.isPending ? change.variables : door.data.open;
  const description = isOpen
    ? `Anyone can create an organisation at ${new URL('/signup', boot.platformUrl).href}`
    : 'Only operators can add organisations.';

  return (
    <Paper withBorder p="md">
      <Switch
        label="Open sign-up"
        aria-label="Open sign-up"
        description={description}
        checked={isOpen}
        onChange={({ currentTarget }) => change.mutate(currentTarget.checked)}
      />
    </Paper>
  );
}
