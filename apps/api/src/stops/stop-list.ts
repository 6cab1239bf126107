import type { StopView } from './stop.schemas.js';

/** A stop with its people as ids, and its times as PostgreSQL writes them. */
type ListedStop = Omit<StopView, 'stoppedBy' | 'acknowledgedBy'> & {
  stoppedBy: string;
  acknowledgedBy: string[];
};

export interface StopList {
  stops: ListedStop[] | null;
  names: Record<string, string> | null;
}

/**
 * SQL for the newest stops, as one `StopList`. Each person is looked up once, and `viewsOf` puts
 * them in their places, which for a page of stops costs less than `STOP_COLUMNS` does.
 */
export function stopListSql(where: string, limit: number): string {
  return `
    select stops,
           (select json_object_agg(id, (select name from app.members m where m.id = named.id))
            from (select distinct string_to_table(people, ',')::uuid as id) named) as names
    from (
      select json_agg(stop) as stops, string_agg(array_to_string("stoppedBy" || "acknowledgedBy", ','), ',') as people
      from (
        select id, number, line_id as "lineId", line_name as "lineName", problem,
               stopped_by as "stoppedBy", stopped_at at time zone 'UTC' as "stoppedAt",
               due_at at time zone 'UTC' as "dueAt",
               acknowledged_by as "acknowledgedBy", acknowledged_at at time zone 'UTC' as "acknowledgedAt",
               resumed_at at time zone 'UTC' as "resumedAt", resolution,
               comments as "commentCount", attachments as "attachmentCount"
        from app.stops s where ${where} order by s.stopped_at desc, s.id desc limit ${limit}
      ) stop
    ) page`;
}

export function viewsOf({ stops, names }: StopList): StopView[] {
  const person = (id: string) => ({ id, name: names?.[id] ?? '' });

  return (stops ?? []).map((stop) => ({
    ...stop,
    stoppedBy: person(stop.stoppedBy),
    stoppedAt: inFull(stop.stoppedAt),
    dueAt: inFull(stop.dueAt),
    acknowledgedBy: stop.acknowledgedBy.map(person),
    acknowledgedAt: stop.acknowledgedAt && inFull(stop.acknowledgedAt),
    resumedAt: stop.resumedAt && inFull(stop.resumedAt),
  }));
}

/** PostgreSQL leaves out a fraction's trailing zeros. */
function inFull(time: string): string {
  return time + '0000-00-00T00:00:00.000Z'.slice(time.length);
}
