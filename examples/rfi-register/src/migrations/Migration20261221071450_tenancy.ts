import { Migration } from '@mikro-orm/migrations';

export class Migration20261221071450_tenancy extends Migration {
  override name = 'Migration20261221071450_tenancy';

  override up(): void | Promise<void> {
    this.addSql(
      `do $do$ begin if to_regprocedure('partywall.current_tenant_id()') is null then create schema if not exists partywall; grant usage on schema partywall to public; create function partywall.current_tenant_id() returns uuid language plpgsql stable parallel safe as $body$ declare id text := pg_catalog.current_setting('partywall.tenant_id', true); begin if id is null or id = '' then raise exception 'No tenant is set for this transaction' using errcode = 'insufficient_privilege'; end if; return id::uuid; end $body$; end if; end $do$;`,
    );
    this
      .addSql(`-- The rows that exist go to the tenant with this id: 0877393e-8660-42dc-a071-71c873b28ea2
alter table "request" drop constraint "request_project_id_foreign";`);
    this.addSql(`alter table "project" drop constraint "project_code_unique";`);
    this.addSql(`alter table "project" drop constraint "project_pkey";`);
    this.addSql(
      `alter table "project" add "tenant_id" uuid not null default '0877393e-8660-42dc-a071-71c873b28ea2';`,
    );
    this.addSql(
      `alter table "project" add constraint "project_code_unique" unique ("tenant_id", "code");`,
    );
    this.addSql(`alter table "project" add primary key ("tenant_id", "id");`);
    this.addSql(`drop index "request_due_on_index";`);
    this.addSql(`alter table "request" drop constraint "request_pkey";`);
    this.addSql(`alter table "request" drop constraint "request_project_id_number_unique";`);
    this.addSql(
      `alter table "request" add "tenant_id" uuid not null default '0877393e-8660-42dc-a071-71c873b28ea2';`,
    );
    this.addSql(`create index "request_due_on_index" on "request" ("tenant_id", "due_on");`);
    this.addSql(`alter table "request" add primary key ("tenant_id", "id");`);
    this.addSql(
      `alter table "request" add constraint "request_project_id_number_unique" unique ("tenant_id", "project_id", "number");`,
    );
    this.addSql(
      `alter table "project" alter column "tenant_id" set default partywall.current_tenant_id();`,
    );
    this.addSql(
      `alter table "request" alter column "tenant_id" set default partywall.current_tenant_id();`,
    );
    this.addSql(
      `alter table "request" add constraint "request_project_id_foreign" foreign key ("tenant_id", "project_id") references "project" ("tenant_id", "id");`,
    );
    this.addSql(`alter table "project" enable row level security;`);
    this.addSql(`alter table "project" force row level security;`);
    this.addSql(
      `create policy "tenant_wall" on "project" using (tenant_id = (select partywall.current_tenant_id() as id)) with check (tenant_id = (select partywall.current_tenant_id() as id));`,
    );
    this.addSql(`alter table "request" enable row level security;`);
    this.addSql(`alter table "request" force row level security;`);
    this.addSql(
      `create policy "tenant_wall" on "request" using (tenant_id = (select partywall.current_tenant_id() as id)) with check (tenant_id = (select partywall.current_tenant_id() as id));`,
    );
  }
}
