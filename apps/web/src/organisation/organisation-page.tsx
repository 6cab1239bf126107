import { useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../api/client';
import { LoadState } from '../feedback/load-state';
import { Page } from '../shell/page';
import { DomainsSection } from './domains/domains-section';
import { useNewsAfterReload } from './page-load';
import { AddressSection } from './profile/address-section';
import { LogoSection } from './profile/logo-section';
import { ProfileForm } from './profile/profile-form';

export function OrganisationPage() {
  useNewsAfterReload();
  const query = useQuery({
    queryKey: ['organisation'],
    queryFn: () => answerOf(api.GET('/api/v1/organisation')),
    // The form starts from the first answer that it sees, which must not be an old one.
    gcTime: 0,
  });
  const profile = query.data;

  return (
    <Page
      title="Organisation"
      description="What you are called, how you look and where you answer."
    >
      {profile ? (
        <>
          <ProfileForm profile={profile} />
          <LogoSection hasLogo={profile.logoPath !== null} />
          <AddressSection profile={profile} />
          <DomainsSection homeUrl={profile.url} />
        </>
      ) : (
        <LoadState query={query} height={420} />
      )}
    </Page>
  );
}
