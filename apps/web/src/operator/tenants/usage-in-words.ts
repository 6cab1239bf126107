import type { Usage } from '../shapes';

export const LIMIT_LABELS: Record<Usage['name'], string> = {
  members: 'Seats',
  lines: 'Lines',
  attachmentMegabytes: 'Files (MB)',
  requestsPerMinute: 'Requests/min',
};

export const isRate = ({ name }: Usage) => name === 'requestsPerMinute';

/** A rate of 0 lifts the limit. Any other limit of 0 allows nothing. */
export const ceilingOf = (usage: Usage) =>
  isRate(usage) && usage.limit === 0 ? null : usage.limit;

export function usageInWords(usage: Usage): string {
  const [used, ceiling] = [usage.used.toLocaleString(), ceilingOf(usage)];
  return ceiling === null ? used : `${used} of ${ceiling.toLocaleString()}`;
}

export const isAtLimit = (usage: Usage) => usage.used >= (ceilingOf(usage) ?? Infinity);
