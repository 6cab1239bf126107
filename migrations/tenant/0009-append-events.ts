import { Migration } from '@mikro-orm/migrations';

export class AppendEvents extends Migration {
  override up(): void {
    // A function keeps its plans, also behind PgBouncer. It runs with its caller's rights and policies.
    // It adds the entries only if they follow the head. Either way it answers the head, and holds it locked.
    this.addSql(`
      create function partywall.append_events(entries jsonb) returns table (sequence bigint, hash text)
      language plpgsql as $$
      #variable_conflict use_column
      begin
        return query
          update app.log_heads
          set sequence = (entries -> -1 ->> 'sequence')::bigint, hash = entries -> -1 ->> 'hash'
          where log = 'events'
            and sequence = (entries -> 0 ->> 'sequence')::bigint - 1
            and hash = entries -> 0 ->> 'previousHash'
          returning sequence, hash;

        if found then
          insert into app.events (sequence, id, type, schema_version, subject_id, actor_type, actor_id,
                                  at, request_id, data, previous_hash, hash, key_generation)
          select * from jsonb_to_recordset(entries) as e (
            sequence bigint, id uuid, type text, "schemaVersion" smallint, "subjectId" uuid,
            "actorType" text, "actorId" uuid, at timestamptz, "requestId" uuid, data jsonb,
            "previousHash" text, hash text, "keyGeneration" smallint);
        else
          return query
            insert into app.log_heads (log, sequence, hash) values ('events', 0, '')
            on conflict on constraint log_heads_pkey do update set log = excluded.log
            returning sequence, hash;
        end if;
      end $$`);
  }
}
