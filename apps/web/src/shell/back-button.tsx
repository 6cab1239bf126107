import { Button } from '@mantine/core';
import { IconArrowLeft } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';

/** From the page of one record to the list that it is in. */
export function BackButton({ to }: { to: '/members' | '/webhooks' }) {
  return (
    <Button
      variant="default"
      leftSection={<IconArrowLeft size={16} />}
      renderRoot={(props) => <Link to={to} activeOptions={{ exact: true }} {...props} />}
    >
      Back to the list
    </Button>
  );
}
