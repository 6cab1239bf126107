import { SegmentedControl } from '@mantine/core';
import { IconFileImport, IconFilterOff, IconProgress } from '@tabler/icons-react';
import { useState } from 'react';
import { DialogButton } from '../../dialogs/dialog-button';
import { EmptyList } from '../../lists/empty-list';
import { PagedList } from '../../lists/paged-list';
import { Page } from '../../shell/page';
import { BringInDialog } from '../backups/bring-in-dialog';
import type { Operation } from '../shapes';
import { MasterKeyCard } from './master-key-card';
import { OperationRow } from './operation-row';
import { useOperations } from './use-operations';

type Shown = Operation['status'] | 'all';

const STATUSES: { value: Shown; label: string }[] = [
  { value: 'all', label: 'All' },
  { value: 'running', label: 'Running' },
  { value: 'done', label: 'Done' },
  { value: 'failed', label: 'Failed' },
];

export function OperationsPage() {
  const [shown, setShown] = useState<Shown>('all');
  const operations = useOperations({ status: shown === 'all' ? undefined : shown });

  const bringIn = (
    <DialogButton
      leftSection={<IconFileImport size={16} />}
      dialog={(close) => <BringInDialog onClose={close} />}
    >
      Bring in a backup
    </DialogButton>
  );
  const empty =
    shown === 'all' ? (
      <EmptyList icon={IconProgress} title="No operations yet">
        Move, back up, restore or delete a tenant from its page, and follow it here.
      </EmptyList>
    ) : (
      <EmptyList icon={IconFilterOff} title="No operations match">
        Try another status.
      </EmptyList>
    );

  return (
    <Page
      title="Operations"
      description="Moves, backups, restores, deletions and key rotations, newest first."
      actions={bringIn}
    >
      <MasterKeyCard />
      <SegmentedControl
        aria-label="Status"
        mr="auto"
        data={STATUSES}
        value={shown}
        onChange={setShown}
      />
      <PagedList label="Operations" list={operations} empty={empty}>
        {(operation) => <OperationRow operation={operation} />}
      </PagedList>
    </Page>
  );
}
