import { NavLink, Stack, Text } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import { Link, useLocation, type LinkProps } from '@tanstack/react-router';

export interface NavigationLink {
  readonly label: string;
  readonly to: NonNullable<LinkProps['to']>;
  readonly icon: Icon;
  /** Keeps the link from being marked as current on the pages below its path. */
  readonly exact?: boolean;
  /** A path elsewhere, below which the link is marked as current all the same. */
  readonly alsoBelow?: string;
}

export interface NavigationGroup<Entry = NavigationLink> {
  readonly title: string;
  readonly links: readonly Entry[];
}

interface NavigationProps {
  groups: readonly NavigationGroup[];
  onNavigate: () => void;
}

export function Navigation({ groups, onNavigate }: NavigationProps) {
  const filled = groups.filter(({ links }) => links.length > 0);
  const { pathname } = useLocation();

  return (
    <Stack p="sm" gap="sm" style={{ overflowY: 'auto' }}>
      {filled.map(({ title, links }) => (
        <Stack key={title} gap={2} role="group" aria-label={title}>
          <Text size="xs" fw={600} c="dimmed" px="sm" my={2}>
            {title}
          </Text>
          {links.map(({ label, to, icon: Picture, exact = false, alsoBelow }) => (
            <NavLink
              key={to}
              component={Link}
              to={to}
              activeOptions={{ exact, includeSearch: false }}
              active={alsoBelow !== undefined && pathname.startsWith(alsoBelow)}
              label={label}
              leftSection={<Picture size={18} />}
              onClick={onNavigate}
              bdrs="md"
              py={{ sm: 3 }}
              fw={500}
            />
          ))}
        </Stack>
      ))}
    </Stack>
  );
}
