import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { isOpen, isOverdue, isResumed, isUnacknowledged, type StopRule } from '@partywall/domain';
import { TenantPlane } from '@partywall/tenancy';
import { Contacts } from '../contact/contacts.js';
import { sqlOf } from '../database/specification-sql.js';
import { allOf, containsWords, iso, withinDays } from '../database/sql.js';
import { notFound } from '../http/fields.js';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import { stopListSql, viewsOf, type StopList } from './stop-list.js';
import { people, person, STOP_COLUMNS } from './stop-sql.js';
import type {
  Board,
  BoardLine,
  StopDetail,
  StopFilter,
  StopQuery,
  StopView,
} from './stop.schemas.js';

const STATES: Record<NonNullable<StopFilter['state']>, (now: Date) => StopRule> = {
  open: () => isOpen,
  unacknowledged: () => isUnacknowledged,
  overdue: isOverdue,
  resumed: () => isResumed,
};

const DETAIL = `
  select ${STOP_COLUMNS}, ${people('s.crew_ids')} as crew, ${person('s.resumed_by')} as "resumedBy",
         coalesce(? = any(l.crew_ids) and not l.archived, false) as "youAreCrew",
         (select coalesce(json_agg(c order by c.at, c.id), '[]') from (
            select id, ${person('member_id')} as by, text, ${iso('at')} as at
            from app.stop_comments where stop_id = s.id) c) as comments,
         (select coalesce(json_agg(a order by a.at, a.id), '[]') from (
            select id, ${person('member_id')} as by, name, type, size, ${iso('at')} as at
            from app.attachments where stop_id = s.id) a) as attachments
  from app.stops s join app.lines l on l.id = s.line_id
  where s.id = ?`;

@Injectable()
export class StopQueries {
  constructor(
    private readonly em: EntityManager,
    private readonly plane: TenantPlane,
    private readonly contacts: Contacts,
  ) {}

  async board(viewerId: string, { cursor, limit }: PageQuery): Promise<Board> {
    const where = allOf(['not l.archived'], cursor && ['l.id > ?', cursor]);

    const rows = await this.em.execute<BoardLine[]>(
      `select l.id, l.name, ? = any(l.crew_ids) as "youAreCrew", ${iso('b.since')} as since,
              (select to_json(open) from (select ${STOP_COLUMNS} from app.stops s where s.id = b.open_stop_id) open) as stop
       from app.lines l left join app.board b on b.line_id = l.id
       where ${where.sql} order by l.id limit ?`,
      [viewerId, ...where.params, limit + 1],
    );
    return { ...pageOf(rows, limit, ({ id }) => id), now: new Date().toISOString() };
  }

  async history({
    cursor,
    limit,
    lineId,
    search,
    state,
    from,
    to,
  }: StopQuery): Promise<Page<StopView>> {
    const where = allOf(
      lineId && ['s.line_id = ?', lineId],
      state && sqlOf(STATES[state](new Date()), 's'),
      ...withinDays('s.stopped_at', { from, to }),
      ...containsWords('s.search_text', search),
      cursor && [
        '(s.stopped_at, s.id) < ((select stopped_at from app.stops where id = ?), ?)',
        cursor,
        cursor,
      ],
    );

    const sql = stopListSql(where.sql, limit + 1);

    // With a filter, the best plan depends on its values.
    const lists = await (where.sql === 'true'
      ? this.plane.shortcuts.select<StopList>(sql)
      : this.em.execute<StopList[]>(sql, where.params));
    return pageOf(lists.flatMap(viewsOf), limit, ({ id }) => id);
  }

  async one(id: string, viewerId: string): Promise<StopDetail> {
    const stop = await this.find(id, viewerId);
    if (!stop) {
      throw notFound('stop');
    }
    return stop;
  }

  async find(id: string, viewerId: string | null = null): Promise<StopDetail | undefined> {
    const [stop] = await this.em.execute<Omit<StopDetail, 'reach'>[]>(DETAIL, [viewerId, id]);
    if (!stop) {
      return undefined;
    }

    const mayReach = stop.youAreCrew && stop.resumedAt === null;
    return { ...stop, reach: mayReach ? await this.contacts.reachOf(stop.stoppedBy.id) : null };
  }
}
