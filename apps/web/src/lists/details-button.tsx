import { Button } from '@mantine/core';
import { IconChevronDown, IconChevronUp } from '@tabler/icons-react';

interface DetailsButtonProps {
  /** The row's name, for those who hear the button without its row. */
  subject: string;
  opened: boolean;
  onToggle: () => void;
}

export function DetailsButton({ subject, opened, onToggle }: DetailsButtonProps) {
  const Chevron = opened ? IconChevronUp : IconChevronDown;

  return (
    <Button
      variant="default"
      size="xs"
      aria-label={`Details: ${subject}`}
      aria-expanded={opened}
      rightSection={<Chevron size={14} />}
      onClick={onToggle}
    >
      Details
    </Button>
  );
}
