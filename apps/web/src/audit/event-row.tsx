import { Button, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { AuditEntry } from '../api/shapes';
import { DetailsButton } from '../lists/details-button';
import { Fact, Facts } from '../lists/facts';
import { ListRow } from '../lists/list-row';
import { Time } from '../time/time';
import { inWords, isMoment, valueInWords } from './in-words';

interface EventRowProps {
  event: AuditEntry;
  onOnlySubject: () => void;
}

export function EventRow({ event, onOnlySubject }: EventRowProps) {
  const [opened, { toggle }] = useDisclosure();

  const actions = (
    <>
      <Button
        variant="default"
        size="xs"
        aria-label={`Only this subject: ${event.subject.name}`}
        onClick={onOnlySubject}
      >
        Only this subject
      </Button>
      <DetailsButton subject={`event ${event.sequence}`} opened={opened} onToggle={toggle} />
    </>
  );

  return (
    <ListRow
      title={
        <Text span fw={400} lineClamp={opened ? undefined : 3}>
          {event.sentence}
        </Text>
      }
      detail={<Time at={event.at} to="second" />}
      actions={actions}
    >
      {opened && (
        <Facts>
          <Fact label="Sequence">{event.sequence}</Fact>
          <Fact label="Type">{event.type}</Fact>
          <Fact label="Request id">{event.requestId}</Fact>
          {Object.entries(event.data).map(([name, value]) => (
            <Fact key={name} label={inWords(name)}>
              {isMoment(value) ? <Time at={value} to="second" /> : valueInWords(value)}
            </Fact>
          ))}
        </Facts>
      )}
    </ListRow>
  );
}
