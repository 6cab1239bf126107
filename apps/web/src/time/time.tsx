import { boot } from '../boot';

// The platform's own pages have no tenant, and use the browser's zone.
const timeZone = boot.tenant?.timeZone;

const DAY = { day: 'numeric', month: 'short', year: 'numeric', timeZone } as const;

const FORMATS = {
  day: new Intl.DateTimeFormat(undefined, DAY),
  minute: new Intl.DateTimeFormat(undefined, {
    ...DAY,
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  }),
  second: new Intl.DateTimeFormat(undefined, {
    ...DAY,
    hour: 'numeric',
    minute: '2-digit',
    second: '2-digit',
    timeZoneName: 'short',
  }),
};

const TIME_OF_DAY = new Intl.DateTimeFormat(undefined, { timeStyle: 'short', timeZone });
const DAY_IN_DIGITS = new Intl.DateTimeFormat('en', { ...DAY, day: '2-digit', month: '2-digit' });

/** A moment in the tenant's time zone, wherever the reader is. */
export function Time({ at, to = 'minute' }: { at: string; to?: keyof typeof FORMATS }) {
  return <time dateTime={at}>{FORMATS[to].format(new Date(at))}</time>;
}

/** For a label, which can hold no element. */
export function momentInWords(at: string): string {
  return FORMATS.second.format(new Date(at));
}

/** For a screen on which the day goes without saying. */
export function timeOfDay(at: number): string {
  return TIME_OF_DAY.format(at);
}

/** The day on which a moment falls, as the API writes days. */
export function dayOf(at: number): string {
  const parts = DAY_IN_DIGITS.formatToParts(at);
  const part = (name: string) => parts.find(({ type }) => type === name)?.value;

  return ['year', 'month', 'day'].map(part).join('-');
}

export const zoneNote = `Time zone: ${timeZone?.replaceAll('_', ' ') ?? 'your own'}`;
