import { Button } from '@mantine/core';
import { IconExternalLink, IconKey, IconPlus } from '@tabler/icons-react';
import { answerOf, api } from '../../api/client';
import { boot } from '../../boot';
import { DialogButton } from '../../dialogs/dialog-button';
import { EmptyList } from '../../lists/empty-list';
import { PagedList } from '../../lists/paged-list';
import { usePagedList } from '../../lists/use-paged-list';
import { Page } from '../../shell/page';
import { KeyDialog } from './key-dialog';
import { KeyRow } from './key-row';

export function ApiKeysPage() {
  const keys = usePagedList(['api keys'], (query) =>
    answerOf(api.GET('/api/v1/api-keys', { params: { query } })),
  );

  const actions = (
    <>
      <Button
        component="a"
        href={new URL('/docs', boot.platformUrl).href}
        target="_blank"
        variant="default"
        rightSection={<IconExternalLink size={16} />}
      >
        API reference
      </Button>
      <DialogButton
        leftSection={<IconPlus size={16} />}
        dialog={(close) => <KeyDialog onClose={close} />}
      >
        Make a key
      </DialogButton>
    </>
  );
  const empty = (
    <EmptyList icon={IconKey} title="No API keys yet">
      Make one for each program, with only the permissions it needs. The audit trail names the key
      behind each change.
    </EmptyList>
  );

  return (
    <Page
      title="API keys"
      description="For your own programs. A key can never do more than its maker."
      actions={actions}
    >
      <PagedList label="API keys" list={keys} empty={empty}>
        {(key) => <KeyRow apiKey={key} />}
      </PagedList>
    </Page>
  );
}
