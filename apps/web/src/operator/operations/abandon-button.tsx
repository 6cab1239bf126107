import { answerOf, api } from '../../api/client';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';
import { DialogButton } from '../../dialogs/dialog-button';

export function AbandonButton({ id }: { id: string }) {
  const abandon = () =>
    answerOf(api.POST('/operator/api/v1/operations/{id}/abandon', { params: { path: { id } } }));

  return (
    <DialogButton
      variant="default"
      size="xs"
      ml="auto"
      dialog={(close) => (
        <ConfirmDialog
          title="Give up the other database?"
          confirmLabel="Give it up"
          destructive
          action={abandon}
          done="The move will end shortly."
          onClose={close}
        >
          This lets the move end without the database that the tenant is not in. Do it only if that
          one is lost for good. The tenant stays where it is now, and whatever the move left in the
          other database is not cleared.
        </ConfirmDialog>
      )}
    >
      Give up the other database
    </DialogButton>
  );
}
