import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { Member } from '@partywall/domain';
import { allOf, containsWords, iso } from '../database/sql.js';
import { notFound } from '../http/fields.js';
import { pageOf, type Page } from '../http/paging.js';
import { grantsOf, GROUP_GRANTS, mappedRoleNamesOf, roleNamesIn } from '../roles/grants.js';
import { PermissionCatalogue } from '../roles/permission-catalogue.js';
import { Roles } from '../roles/roles.js';
import type { Grant, MemberDetail, MemberQuery, MemberView } from './member.schemas.js';

const COLUMNS = `
  m.id, m.name, m.email, ${roleNamesIn('m.role_ids')} as roles, ${mappedRoleNamesOf('m')} as "mappedRoles",
  m.active, m.erased, ${iso('m.joined_at')} as "joinedAt"`;

const DETAIL = `
  select ${COLUMNS},
         array(select distinct c.name from app.identities i join app.connections c using (issuer)
               where i.member_id = m.id order by 1) as "signsInThrough",
         (select coalesce(json_agg(json_build_object('role', r.name, 'group', g.group_name, 'source', g.source)
                                   order by r.name, g.group_name nulls first), '[]')
          from (${grantsOf('m')}) g join app.roles r on r.id = g.role_id) as grants
  from app.members m where m.id = ?`;

const ROLE_ID = '(select id from app.roles where name = ?)';
const HOLDS_ROLE = `
  ${ROLE_ID} = any(role_ids) or id in (select member_id from (${GROUP_GRANTS}) g where role_id = ${ROLE_ID})`;

@Injectable()
export class MemberQueries {
  constructor(
    private readonly em: EntityManager,
    private readonly roles: Roles,
    private readonly catalogue: PermissionCatalogue,
  ) {}

  async list({
    search,
    role,
    holds,
    active,
    cursor,
    limit,
  }: MemberQuery): Promise<Page<MemberView>> {
    const where = allOf(
      ...containsWords('search_text', search),
      role && [`${ROLE_ID} = any(role_ids)`, role],
      holds && [HOLDS_ROLE, holds, holds],
      active !== undefined && ['active = ?', active],
      cursor && ['(name, id) > ((select name from app.members where id = ?), ?)', cursor, cursor],
    );

    const rows = await this.em.execute<MemberView[]>(
      `select ${COLUMNS} from (select * from app.members where ${where.sql} order by name, id limit ?) m
       order by m.name, m.id`,
      [...where.params, limit + 1],
    );
    return pageOf(rows, limit, ({ id }) => id);
  }

  async one(id: string): Promise<MemberDetail> {
    const [row] = await this.em.execute<
      (Omit<MemberDetail, 'permissions'> & { grants: Grant[] })[]
    >(DETAIL, [id]);
    if (!row) {
      throw notFound('member');
    }

    const { grants, ...member } = row;
    const given = new Map(
      (await this.roles.all()).map((role) => [role.name, this.roles.permissionsOf([role])]),
    );
    const permissions = this.catalogue.all().map(({ name, description }) => ({
      name,
      description,
      because: grants.filter(({ role }) => given.get(role)?.includes(name)),
    }));

    return { ...member, permissions: permissions.filter(({ because }) => because.length > 0) };
  }

  /** What sessions are checked against. */
  sessionHolder(id: string): Promise<Pick<Member, 'id' | 'sessionEpoch'>> {
    return this.em.findOneOrFail(Member, id, { failHandler: () => notFound('member') });
  }
}
