import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../api/client';
import { boot, siteName } from '../boot';
import { LoadState } from '../feedback/load-state';
import { BeingSetUpPage } from '../session/being-set-up-page';
import { CardPage } from '../shell/card-page';
import { PresetIcon } from './providers/preset-icon';

const PASSED_ON = ['returnTo', 'invitation', 'prompt'];

export function ChooserPage() {
  return boot.tenant?.isSigningUp ? <BeingSetUpPage /> : <Chooser />;
}

function Chooser() {
  const choices = useQuery({
    queryKey: ['connection choices'],
    queryFn: () => answerOf(api.GET('/auth/connections')),
  });

  return (
    <CardPage title={`Sign in to ${siteName}`}>
      <Text c="dimmed">Choose where you have your account.</Text>
      {choices.data?.items.map(({ id, name, preset }) => (
        <Button
          key={id}
          component="a"
          href={loginUrl(id)}
          variant="default"
          size="md"
          h="auto"
          p="xs"
          justify="flex-start"
          leftSection={<PresetIcon preset={preset} />}
          styles={{ label: { whiteSpace: 'normal', textAlign: 'start', lineHeight: 1.3 } }}
        >
          {name}
        </Button>
      ))}
      <LoadState query={choices} height={132} />
    </CardPage>
  );
}

function loginUrl(connection: string): string {
  // Not the router's search, which reads values as JSON.
  const own = [...new URLSearchParams(location.search)];
  const query = new URLSearchParams([
    ['connection', connection],
    ...own.filter(([name]) => PASSED_ON.includes(name)),
  ]);

  return `${boot.basePath}/auth/login?${query.toString()}`;
}
