import { iso } from '../database/sql.js';

/** SQL for one member as `{id, name}`, or null. */
export function person(idColumn: string): string {
  return `(select json_build_object('id', m.id, 'name', m.name) from app.members m where m.id = ${idColumn})`;
}

/** SQL for the members of an array column, in its order. */
export function people(idsColumn: string): string {
  return `to_json(array(select ${person('p.id')} from unnest(${idsColumn}) as p (id)))`;
}

/** The columns of a `StopView`, from `app.stops s`. */
export const STOP_COLUMNS = `
  s.id, s.number, s.line_id as "lineId", s.line_name as "lineName", s.problem,
  ${person('s.stopped_by')} as "stoppedBy", ${iso('s.stopped_at')} as "stoppedAt",
  ${iso('s.due_at')} as "dueAt",
  ${people('s.acknowledged_by')} as "acknowledgedBy", ${iso('s.acknowledged_at')} as "acknowledgedAt",
  ${iso('s.resumed_at')} as "resumedAt", s.resolution,
  s.comments as "commentCount", s.attachments as "attachmentCount"`;
