import type { TenantStore } from '@partywall/tenancy';
import { NIL } from 'uuid';
import type { ControlPlane } from '../database/control-plane.js';
import { contextOf, type Organisation, type TenantFacts } from '../organisation.js';

const BATCH = 500;

/** How long a sign-up holds its slug. */
export const SIGN_UP_MS = 60 * 60_000;

const EXISTING = `status in ('active', 'suspended')`;
const SIGNING_UP = `status = 'signing_up' and created_at > ?`;

const SELECT = `
  select id, slug, name, time_zone as "timeZone", accent, logo_version as "logoVersion", plan, status,
         database, key_generation as "keyGeneration", holds_jobs as "holdsJobs", sandbox
  from control.tenants`;

/** Covers all that the lookups read, and the lapse of a sign-up. */
const FINGERPRINT = `
  select coalesce(sum(hashtextextended(fact, 0)), 0)::text as fingerprint from (
    select t::text as fact from (${SELECT} where ${EXISTING} or ${SIGNING_UP}) t
    union all select slug || tenant_id from control.slugs
    union all select host || tenant_id from control.domains where verified_at is not null
  ) facts`;

/** The control plane's tenants, for the tenancy library. */
export class StoredTenants implements TenantStore {
  constructor(private readonly control: ControlPlane) {}

  /** One that is signing up is found too, as its provider sends the browser back to its address. */
  async findBySlug(slug: string): Promise<Organisation | undefined> {
    const where = `id = (select tenant_id from control.slugs where slug = ?)
                   and (${EXISTING} or ${SIGNING_UP})`;
    return (await this.#select(where, slug, new Date(Date.now() - SIGN_UP_MS)))[0];
  }

  async findByHost(host: string): Promise<Organisation | undefined> {
    const owner =
      'select tenant_id from control.domains where host = ? and verified_at is not null';
    return (await this.#select(`${EXISTING} and id = (${owner})`, host))[0];
  }

  async findById(id: string): Promise<Organisation | undefined> {
    return (await this.#select(`${EXISTING} and id = ?`, id))[0];
  }

  async *all(): AsyncIterable<Organisation> {
    let batch: Organisation[] = [];
    do {
      batch = await this.#select(
        `${EXISTING} and id > ? order by id limit ${BATCH}`,
        batch.at(-1)?.id ?? NIL,
      );
      yield* batch;
    } while (batch.length === BATCH);
  }

  async fingerprint(): Promise<string> {
    const [row] = await this.control.select<{ fingerprint: string }>(FINGERPRINT, [
      new Date(Date.now() - SIGN_UP_MS),
    ]);
    return row?.fingerprint ?? '';
  }

  async #select(where: string, ...params: unknown[]): Promise<Organisation[]> {
    return (await this.control.select<TenantFacts>(`${SELECT} where ${where}`, params)).map(
      contextOf,
    );
  }
}
