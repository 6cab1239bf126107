import type { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { RuleBroken } from '@partywall/domain';
import { DEFAULT_DATABASE, TenantPlane } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';
import { invalidField } from '../http/fields.js';
import { reasonOf } from '../reason-of.js';

/** The tenants that a database holds, with those on their way to it or still to be cleared from it. */
const TENANT_COUNT = `(
  select count(*)::int from control.tenants t
  where t.database = d.name or exists (
    select from control.operations o
    where o.tenant_id = t.id and o.status = 'running' and d.name in (o.params->>'to', o.params->>'from')
  ))`;

/** Decides where a tenant may go. */
@Injectable()
export class Placing {
  constructor(
    private readonly control: ControlPlane,
    private readonly plane: TenantPlane,
  ) {}

  /** The shared database with the fewest tenants, of those that answer. */
  async emptiest(): Promise<string> {
    const shared = await this.control
      .fork()
      .execute<{ name: string }[]>(
        `select name from control.databases d where not dedicated order by ${TENANT_COUNT}, created_at`,
      );

    for (const { name } of shared) {
      if ((await this.faultOf(name)) === undefined) {
        return name;
      }
    }
    return DEFAULT_DATABASE;
  }

  /** Why this node cannot use a database now, if it cannot. */
  async faultOf(name: string): Promise<string | undefined> {
    try {
      await this.plane.ping(name);
      return undefined;
    } catch (error) {
      return reasonOf(error instanceof Error ? (error.cause ?? error) : error);
    }
  }

  /** Refuses early what `claim` would refuse. */
  ensureRoomIn(name: string): Promise<void> {
    return this.control.transaction((em) => this.claim(em, name));
  }

  /** For the control plane transaction that sends one more tenant there. */
  async claim(em: EntityManager, name: string): Promise<void> {
    const [found] = await em.execute<{ dedicated: boolean }[]>(
      'select dedicated from control.databases where name = ? for update',
      [name],
    );
    if (!found) {
      throw invalidField('database', `There is no database "${name}".`, 'unknown_database');
    }
    if (found.dedicated && (await this.countIn(em, name)) > 0) {
      throw new RuleBroken(
        'database_taken',
        `The database ${name} is dedicated to another tenant.`,
      );
    }
  }

  async countIn(em: EntityManager, name: string): Promise<number> {
    const sql = `select ${TENANT_COUNT} as count from control.databases d where name = ?`;
    return (await em.execute<{ count: number }>(sql, [name], 'get')).count;
  }
}
