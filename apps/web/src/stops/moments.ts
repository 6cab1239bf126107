import {
  IconMessage,
  IconOctagonFilled,
  IconPaperclip,
  IconPlayerPlayFilled,
  IconRun,
  type Icon,
} from '@tabler/icons-react';
import type { StopDetail } from '../api/shapes';
import { durationInWords, secondsBetween } from '../time/duration';

interface Moment {
  id: string;
  at: string;
  icon: Icon;
  colour: string;
  title: string;
  text?: string | null;
}

/** What happened during a stop and after it, oldest first. */
export function momentsOf(stop: StopDetail): Moment[] {
  const after = (at: string) => `after ${durationInWords(secondsBetween(stop.stoppedAt, at))}`;
  const [firstToCome] = stop.acknowledgedBy;

  const moments: Moment[] = [
    {
      id: 'stopped',
      at: stop.stoppedAt,
      icon: IconOctagonFilled,
      colour: 'red',
      title: `${stop.stoppedBy.name} stopped the line`,
    },
    ...stop.comments.map(({ id, at, by, text }) => ({
      id,
      at,
      icon: IconMessage,
      colour: 'gray',
      title: `${by.name} commented`,
      text,
    })),
    ...stop.attachments.map(({ id, at, by, name }) => ({
      id,
      at,
      icon: IconPaperclip,
      colour: 'gray',
      title: `${by.name} attached ${name}`,
    })),
  ];

  if (stop.acknowledgedAt && firstToCome) {
    moments.push({
      id: 'acknowledged',
      at: stop.acknowledgedAt,
      icon: IconRun,
      colour: 'indigo',
      title: `${firstToCome.name} responded ${after(stop.acknowledgedAt)}`,
    });
  }
  if (stop.resumedAt) {
    moments.push({
      id: 'resumed',
      at: stop.resumedAt,
      icon: IconPlayerPlayFilled,
      colour: 'green',
      title: `${stop.resumedBy?.name ?? 'Someone'} resumed the line ${after(stop.resumedAt)}`,
      text: stop.resolution,
    });
  }
  return moments.sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
}
