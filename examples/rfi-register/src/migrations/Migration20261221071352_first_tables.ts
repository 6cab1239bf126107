import { Migration } from '@mikro-orm/migrations';

export class Migration20261221071352_first_tables extends Migration {
  override name = 'Migration20261221071352_first_tables';

  override up(): void | Promise<void> {
    this.addSql(
      `create table "project" ("id" uuid not null, "code" text not null, "name" text not null, "last_number" int not null default 0, primary key ("id"));`,
    );
    this.addSql(`alter table "project" add constraint "project_code_unique" unique ("code");`);

    this.addSql(
      `create table "request" ("id" uuid not null, "project_id" uuid not null, "number" int not null, "question" text not null, "due_on" date not null, "answer" text null, "answered_at" timestamptz null, primary key ("id"));`,
    );
    this.addSql(`create index "request_due_on_index" on "request" ("due_on");`);
    this.addSql(
      `alter table "request" add constraint "request_project_id_number_unique" unique ("project_id", "number");`,
    );

    this.addSql(
      `alter table "request" add constraint "request_project_id_foreign" foreign key ("project_id") references "project" ("id");`,
    );
  }

  override down(): void | Promise<void> {
    this.addSql(`alter table "request" drop constraint "request_project_id_foreign";`);

    this.addSql(`drop table if exists "project" cascade;`);
    this.addSql(`drop table if exists "request" cascade;`);
  }
}
