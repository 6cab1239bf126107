import { Migration } from '@mikro-orm/migrations';

export class AttemptChange extends Migration {
  override up(): void {
    // Every change asks this. A function keeps the plan, which costs more than the answer.
    this.addSql(`
      create function partywall.has_webhooks() returns boolean language plpgsql stable as $$
      begin
        return exists (select from app.webhooks);
      end $$`);

    // Appends the entries and runs the inserts, unless the log has moved on or the SQL `veto` then holds.
    // It does all of that or none, with its caller's rights and policies.
    // It neither waits nor raises, as other tenants' changes follow it in the same round trip.
    this.addSql(`
      create function partywall.attempt_change(inserts text, entries_json text, veto text) returns boolean
      language plpgsql set lock_timeout = '1ms' as $$
      declare
        entries jsonb;
        tenant uuid;
        is_vetoed boolean;
      begin
        entries := entries_json::jsonb;
        update app.log_heads
        set sequence = (entries -> -1 ->> 'sequence')::bigint, hash = entries -> -1 ->> 'hash'
        where log = 'events'
          and sequence = (entries -> 0 ->> 'sequence')::bigint - 1
          and hash = entries -> 0 ->> 'previousHash'
        returning tenant_id into tenant;
        if not found then
          return false;
        end if;

        insert into app.events (tenant_id, sequence, id, type, schema_version, subject_id, actor_type, actor_id,
                                at, request_id, data, previous_hash, hash, key_generation)
        select tenant, * from jsonb_to_recordset(entries) as e (
          sequence bigint, id uuid, type text, "schemaVersion" smallint, "subjectId" uuid,
          "actorType" text, "actorId" uuid, at timestamptz, "requestId" uuid, data jsonb,
          "previousHash" text, hash text, "keyGeneration" smallint);

        execute inserts || 'select ' || veto into is_vetoed;
        if is_vetoed is not false then
          raise exception 'Vetoed';
        end if;
        return true;
      exception when others then
        return false;
      end $$`);
  }
}
