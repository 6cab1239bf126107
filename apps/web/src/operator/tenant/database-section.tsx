import { Group } from '@mantine/core';
import type { Tenant } from '../../api/shapes';
import { DialogButton } from '../../dialogs/dialog-button';
import { Fact, Facts } from '../../lists/facts';
import { Section } from '../../shell/section';
import { DatabaseBadges } from '../databases/database-badges';
import { useDatabases } from '../databases/use-databases';
import { MoveDialog } from './move-dialog';

export function DatabaseSection({ tenant }: { tenant: Tenant }) {
  const database = useDatabases().data?.find(({ name }) => name === tenant.database);

  return (
    <Section title="Database" description="It can be moved to another while it is in use.">
      <Facts>
        <Fact label="Name">
          <Group gap="2px 8px">
            <b>{tenant.database}</b>
            {database && <DatabaseBadges database={database} />}
          </Group>
        </Fact>
        {database && <Fact label="Location">{database.location}</Fact>}
        {database?.fault && <Fact label="Fault">{database.fault}</Fact>}
      </Facts>
      <DialogButton
        variant="default"
        ml="auto"
        mt="auto"
        dialog={(close) => <MoveDialog tenant={tenant} onClose={close} />}
      >
        Move
      </DialogButton>
    </Section>
  );
}
