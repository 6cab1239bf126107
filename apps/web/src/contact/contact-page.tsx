import { useQuery } from '@tanstack/react-query';
import { answerOf, api } from '../api/client';
import { LoadState } from '../feedback/load-state';
import { Page } from '../shell/page';
import { ContactForm } from './contact-form';

export function ContactPage() {
  const query = useQuery({
    queryKey: ['contact'],
    queryFn: () => answerOf(api.GET('/api/v1/me/contact')),
    // The form starts from the first answer that it sees, which must not be an old one.
    gcTime: 0,
  });

  return (
    <Page title="Contact details" description="How your crew reaches you, and what mail you get.">
      {query.data ? <ContactForm contact={query.data} /> : <LoadState query={query} height={420} />}
    </Page>
  );
}
