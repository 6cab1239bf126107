import { IconFileOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useNavigate, useParams } from '@tanstack/react-router';
import { answerOf, api } from '../../api/client';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';
import { AbsentPage, foundBy } from '../../shell/absent-page';
import { Page } from '../../shell/page';
import { DraftEditor } from './draft-editor';

export function DraftPage() {
  const id = useParams({
    from: '/member/shell/sign-in-settings/drafts/$id',
    select: (params: { id: string }) => params.id,
  });
  const navigate = useNavigate();
  const params = { path: { id } };

  const query = useQuery({
    queryKey: ['connection draft', id],
    queryFn: () => answerOf(api.GET('/api/v1/connection-drafts/{id}', { params })),
    // The form starts from the first answer, which must not be one from an earlier visit.
    gcTime: 0,
  });
  const draft = foundBy(query);

  if (!draft) {
    return (
      <AbsentPage query={query} noun="draft" icon={IconFileOff}>
        It may have been applied or discarded.
      </AbsentPage>
    );
  }

  async function discard() {
    await answerOf(api.DELETE('/api/v1/connection-drafts/{id}', { params }));
    await navigate({ to: '/sign-in-settings', replace: true });
  }

  const discarding = (close: () => void) => (
    <ConfirmDialog
      title="Discard this draft?"
      confirmLabel="Discard"
      destructive
      action={discard}
      done="The draft is discarded."
      onClose={close}
    >
      Its settings are lost. How people sign in now does not change.
    </ConfirmDialog>
  );

  return (
    <Page
      title={`Draft: ${draft.name}`}
      description={
        draft.connectionId
          ? 'People sign in as before until you apply this change.'
          : 'Nobody signs in through this connection until you apply it.'
      }
      actions={
        <DialogButton variant="default" dialog={discarding}>
          Discard draft
        </DialogButton>
      }
    >
      <DraftEditor key={id} draft={draft} />
    </Page>
  );
}
