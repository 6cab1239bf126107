import { IconDevicesOff } from '@tabler/icons-react';
import { useMe } from '../../access/me';
import { answerOf, api } from '../../api/client';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';
import { EmptyList } from '../../lists/empty-list';
import { PagedList } from '../../lists/paged-list';
import { usePagedList } from '../../lists/use-paged-list';
import { Section } from '../../shell/section';
import type { MemberSectionProps } from './member-detail';
import { SessionRow } from './session-row';

export function SessionsSection({ member: { id, name }, isManageable }: MemberSectionProps) {
  const isMe = useMe().id === id;
  const params = { path: { id } };
  const sessions = usePagedList(['member', id, 'sessions'], () =>
    answerOf(api.GET('/api/v1/members/{id}/sessions', { params })),
  );

  const empty = (
    <EmptyList icon={IconDevicesOff} title="Not signed in anywhere">
      A session appears here when they sign in.
    </EmptyList>
  );
  const ending = (close: () => void) => (
    <ConfirmDialog
      title={`End all sessions of ${name}?`}
      confirmLabel="End all"
      destructive
      action={() => answerOf(api.DELETE('/api/v1/members/{id}/sessions', { params }))}
      done={`${name} is signed out everywhere.`}
      onClose={close}
    >
      {isMe
        ? 'This is you. You are signed out everywhere, here too.'
        : 'They are signed out everywhere, and can sign in again. To keep them out, deactivate them.'}
    </ConfirmDialog>
  );

  return (
    <Section title="Sessions" description="The browsers in which they are signed in.">
      <PagedList label="Sessions" list={sessions} empty={empty}>
        {(session) => <SessionRow memberId={id} session={session} isEndable={isManageable} />}
      </PagedList>
      <DialogButton
        variant="default"
        ml="auto"
        offered={isManageable && Boolean(sessions.data?.length)}
        dialog={ending}
      >
        End all sessions
      </DialogButton>
    </Section>
  );
}
