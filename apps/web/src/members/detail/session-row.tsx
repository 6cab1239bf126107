import { Badge } from '@mantine/core';
import { answerOf, api } from '../../api/client';
import type { components } from '../../api/schema.generated';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { ListRow } from '../../lists/list-row';
import { RowAction } from '../../lists/row-action';
import { Time } from '../../time/time';
import { userAgentInWords } from './user-agent';

interface SessionRowProps {
  memberId: string;
  session: components['schemas']['Session'];
  isEndable: boolean;
}

export function SessionRow({ memberId, session, isEndable }: SessionRowProps) {
  const browser = userAgentInWords(session.userAgent);
  const params = { path: { id: memberId, sessionId: session.id } };

  const ending = (close: () => void) => (
    <ConfirmDialog
      title="End this session?"
      confirmLabel="End session"
      destructive
      action={() => answerOf(api.DELETE('/api/v1/members/{id}/sessions/{sessionId}', { params }))}
      done="The session is ended."
      onClose={close}
    >
      {session.isCurrent
        ? 'This is the session that you are using. You are signed out at once.'
        : 'That browser is signed out at once. Other sessions go on.'}
    </ConfirmDialog>
  );

  return (
    <ListRow
      title={browser}
      badges={session.isCurrent && <Badge color="green">This session</Badge>}
      detail={
        <>
          Began <Time at={session.startedAt} />
          <br />
          Ends <Time at={session.endsAt} />
        </>
      }
      actions={isEndable && <RowAction label="End" subject={browser} dialog={ending} />}
    />
  );
}
