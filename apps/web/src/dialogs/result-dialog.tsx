import { Button, Stack } from '@mantine/core';
import { Dialog, type DialogProps } from './dialog';

/** Shows what an action has made, and asks for nothing. */
export function ResultDialog({ title, onClose, children }: DialogProps) {
  return (
    <Dialog title={title} onClose={onClose}>
      <Stack>
        {children}
        <Button ml="auto" onClick={onClose}>
          Done
        </Button>
      </Stack>
    </Dialog>
  );
}
