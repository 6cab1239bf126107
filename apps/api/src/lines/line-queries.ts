import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { TenantPlane } from '@partywall/tenancy';
import { allOf } from '../database/sql.js';
import { notFound } from '../http/fields.js';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import type { LineView } from './line.schemas.js';

const SELECT = `
  select l.id, l.name, l.remind_after_minutes as "remindAfterMinutes", l.allowed_minutes as "allowedMinutes",
         case when b.open_stop_id is null then 'running' else 'stopped' end as status,
         (select coalesce(json_agg(json_build_object('id', m.id, 'name', m.name, 'active', m.active)
                                   order by m.name), '[]')
          from app.members m where m.id = any(l.crew_ids)) as crew
  from app.lines l left join app.board b on b.line_id = l.id
  where not l.archived`;

@Injectable()
export class LineQueries {
  constructor(
    private readonly em: EntityManager,
    private readonly plane: TenantPlane,
  ) {}

  async list({ cursor, limit }: PageQuery): Promise<Page<LineView>> {
    const where = allOf(cursor && ['l.id > ?', cursor]);

    const rows = await this.em.execute<LineView[]>(
      `${SELECT} and ${where.sql} order by l.id limit ?`,
      [...where.params, limit + 1],
    );
    return pageOf(rows, limit, ({ id }) => id);
  }

  async one(id: string): Promise<LineView> {
    const [line] = await this.plane.shortcuts.select<LineView>(`${SELECT} and l.id = ?`, [id]);
    if (!line) {
      throw notFound('line');
    }
    return line;
  }
}
