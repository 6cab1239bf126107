import { Anchor } from '@mantine/core';
import { Link } from '@tanstack/react-router';

/** A slug in running text, which leads to the tenant's page in the console. */
export function SlugLink({ slug }: { slug: string }) {
  return (
    <Anchor
      inherit
      underline="always"
      renderRoot={(props) => <Link to="/operator/tenants/$slug" params={{ slug }} {...props} />}
    >
      {slug}
    </Anchor>
  );
}
