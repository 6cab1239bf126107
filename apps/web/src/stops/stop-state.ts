import type { Stop } from '../api/shapes';
import { useClock } from '../time/server-clock';

const NAMES = new Intl.ListFormat('en-GB');
const NAMES_SHOWN = 3;

type StopState = 'stopped' | 'overdue' | 'resumed';

/** Turns to overdue by itself. A line with no stop is running. */
export function useStopState(stop: Stop | null): StopState | 'running' {
  return useClock((now) => {
    if (!stop) {
      return 'running';
    }
    if (stop.resumedAt) {
      return 'resumed';
    }
    return now > Date.parse(stop.dueAt) ? 'overdue' : 'stopped';
  });
}

export function whoIsComing({ acknowledgedBy }: Stop): string {
  const names = acknowledgedBy.map(({ name }) => name);
  if (names.length === 0) {
    return 'Nobody is coming yet';
  }

  const shown =
    names.length > NAMES_SHOWN ? [...names.slice(0, 2), `${names.length - 2} others`] : names;
  return `${NAMES.format(shown)} ${names.length === 1 ? 'is' : 'are'} coming`;
}
