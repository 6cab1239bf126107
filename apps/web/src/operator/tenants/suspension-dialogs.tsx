import { answerOf, api } from '../../api/client';
import type { Tenant } from '../../api/shapes';
import { ConfirmDialog } from '../../dialogs/confirm-dialog';

interface SuspensionProps {
  tenant: Tenant;
  onClose: () => void;
}

function SuspendDialog({ tenant: { slug, name }, onClose }: SuspensionProps) {
  const params = { path: { slug } };

  return (
    <ConfirmDialog
      title={`Suspend ${name}?`}
      confirmLabel="Suspend"
      destructive
      action={() => answerOf(api.POST('/operator/api/v1/tenants/{slug}/suspend', { params }))}
      done={`${name} is suspended.`}
      onClose={onClose}
    >
      Everyone at <b>{slug}</b> is shut out at once. Its data is kept, and you can resume it at any
      time.
    </ConfirmDialog>
  );
}

function ResumeDialog({ tenant: { slug, name }, onClose }: SuspensionProps) {
  const params = { path: { slug } };

  return (
    <ConfirmDialog
      title={`Resume ${name}?`}
      confirmLabel="Resume"
      action={() => answerOf(api.POST('/operator/api/v1/tenants/{slug}/resume', { params }))}
      done={`${name} is active again.`}
      onClose={onClose}
    >
      The members of <b>{slug}</b> can work again at once.
    </ConfirmDialog>
  );
}

/** What can be done to a tenant in each status. */
export const STATUS_CHANGES = {
  active: { action: 'Suspend', dialog: SuspendDialog },
  suspended: { action: 'Resume', dialog: ResumeDialog },
};
