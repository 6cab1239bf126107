import { afterEach, describe, expect, test } from '@jest/globals';
import { EntitySchema } from '@mikro-orm/core';
import { assertIsolation, inspectIsolation } from '@partywall/tenancy/testing';
import { tenantDatabase } from '../../apps/api/src/schema/planes.js';
import { createDatabase } from '../harness/database.js';
import { createFixtureDatabase, optionsFor, Project, Task } from './fixture.js';

let database;
afterEach(() => database.drop());

test("Partywall's own walls hold, in every table", async () => {
  database = await createDatabase();

  const { tried } = await assertIsolation(tenantDatabase(database.runtimeUrl));

  const tables = await database.asSuperuser(
    `select 'app.' || tablename as name from pg_tables where schemaname = 'app'`,
  );
  expect(tried).toEqual(tables.map(({ name }) => name).sort());
});

describe('the kit', () => {
  const WALLED = (table) => `
    alter table ${table} enable row level security, force row level security;
    create policy wall on ${table} using (tenant_id = (select partywall.current_tenant_id() as id));
    grant select, insert, update, delete on ${table} to public`;

  /** Roles belong to the whole server, so each test has one of its own. */
  async function planted(sql) {
    database = await createFixtureDatabase();
    const role = `role_${database.name}`;
    await database.asSuperuser(
      `create role ${role} login password 'secret' in role partywall_runtime; ${sql.replaceAll('$role', role)}`,
    );
    return optionsFor(
      Object.assign(new URL(database.runtimeUrl), { username: role, password: 'secret' }).href,
    );
  }

  const kindsOf = ({ findings }) => [...new Set(findings.map(({ kind }) => kind))];
  const crossingsOf = ({ findings }) =>
    findings
      .filter(({ kind }) => kind === 'rows_cross')
      .map(({ problem }) => problem)
      .join(' ');

  test.each([
    [
      'an unprotected table',
      'alter table fixture.task disable row level security',
      ['unforced_security', 'rows_cross'],
      /fixture.task.* add a row in its name, read its rows, take its rows over, give it a row, and delete its rows/,
    ],
    [
      'an unforced policy',
      'alter table fixture.task no force row level security',
      ['unforced_security'],
      /^$/,
    ],
    [
      'a leaking view',
      'create view public.titles as select title from fixture.task; grant select on public.titles to public',
      ['leaking_view', 'rows_cross'],
      /^In public.titles, .* read its rows\.$/,
    ],
    [
      'a role that can bypass',
      'alter role $role bypassrls',
      ['bypassing_role', 'rows_cross'],
      /fixture.project.* read its rows/,
    ],
    [
      'a table with no policy',
      'drop policy tenant_wall on fixture.task',
      ['missing_policy', 'untried_table'],
      /^$/,
    ],
    [
      'a key without the tenant',
      'create unique index on fixture.task (id)',
      ['key_without_tenant', 'rows_cross'],
      /^In fixture.task, .* could learn of its values from a key\.$/,
    ],
    [
      'a policy that is loose for deleting only',
      'create policy tidy on fixture.task for delete using (true); alter policy tenant_wall on fixture.task with check (true)',
      ['loose_policy', 'rows_cross'],
      /add a row in its name, give it a row, and delete its rows/,
    ],
    [
      'a view over a function, which the catalog cannot see into',
      `create function public.all_titles() returns setof text language sql security definer as 'select title from fixture.task';
       create view public.titles with (security_invoker) as select public.all_titles();
       grant select on public.titles to public`,
      ['rows_cross'],
      /^In public.titles, .* read its rows\.$/,
    ],
  ])('reports %s', async (_, sql, kinds, crossings) => {
    const report = await inspectIsolation(await planted(sql));

    expect(kindsOf(report)).toEqual(kinds);
    expect(crossingsOf(report)).toMatch(crossings);
  });

  test.each([
    'alter table fixture.task disable row level security',
    'alter table fixture.task no force row level security',
    'drop policy tenant_wall on fixture.task',
    'create view public.titles as table fixture.task; grant select on public.titles to public',
  ])('gives a fix that, when it is run, undoes "%s"', async (sql) => {
    const options = await planted(sql);
    const [{ problem, fix }] = (await inspectIsolation(options)).findings;
    await expect(assertIsolation(options)).rejects.toThrow(`- ${problem}\n  Fix: ${fix}`);

    await database.asSuperuser(fix);

    expect((await inspectIsolation(options)).findings).toEqual([]);
  });

  test('reports an entity that is not mapped as owned, with its table', async () => {
    const options = await planted(
      'create table fixture.note (id int primary key); grant select, insert on fixture.note to public',
    );
    const Note = new EntitySchema({
      name: 'Note',
      properties: { id: { type: 'integer', primary: true } },
    });

    const report = await inspectIsolation({ ...options, entities: [Project, Task, Note] });

    expect(kindsOf(report)).toEqual(expect.arrayContaining(['unowned_entity', 'no_tenant_column']));
    expect(crossingsOf(report)).toMatch(/^In fixture.note, .* read its rows/);
  });

  test('makes up rows for enums, domains, checks, identities, references and odd names', async () => {
    const options = await planted(`
      create type fixture.mood as enum ('calm'); create domain fixture.label as text not null;
      create table fixture."A b" (
        tenant_id uuid not null, id int generated always as identity, twice int generated always as (id * 2) stored,
        mood fixture.mood not null, "the label" fixture.label, state varchar(9) not null check (state in ('open', 'shut')),
        kind text not null check (kind in ('one', 'two')), day date not null, at time not null, span interval not null, price numeric(3, 2) not null,
        tags text[] not null, data jsonb not null, bytes bytea not null, task_id int not null, parent_id int,
        primary key (tenant_id, id), foreign key (tenant_id, task_id) references fixture.task,
        foreign key (tenant_id, parent_id) references fixture."A b"); ${WALLED('fixture."A b"')}`);

    expect(await inspectIsolation(options)).toEqual({
      findings: [],
      tried: ['fixture."A b"', 'fixture.project', 'fixture.task'],
    });
  });

  test('does not pass a table that it could not try, until it is given a sample or told to leave it', async () => {
    const options = await planted(`alter table fixture.task add check (length(title) > 3)`);

    expect((await inspectIsolation(options)).findings).toMatchObject([
      { kind: 'untried_table', fix: expect.stringContaining(`samples: { 'fixture.task'`) },
    ]);
    const sampled = await assertIsolation({
      ...options,
      samples: { 'fixture.task': { title: 'long enough' } },
    });
    const left = await assertIsolation({ ...options, doNotTry: ['fixture.task'] });
    expect([sampled.tried, left.tried]).toEqual([
      ['fixture.project', 'fixture.task'],
      ['fixture.project'],
    ]);
  });

  test('does not pass a schema with nothing in it', async () => {
    const options = await planted('create schema empty');

    expect(kindsOf(await inspectIsolation({ ...options, schema: 'empty' }))).toEqual([
      'missing_table',
      'untried_table',
    ]);
  });

  test('leaves the rows as they were, even where nothing stops it', async () => {
    const options = await planted('alter role $role bypassrls');
    const rows = () =>
      database.asSuperuser(
        'select p::text from fixture.project p union select t::text from fixture.task t order by 1',
      );
    const before = await rows();

    await inspectIsolation(options);

    expect(await rows()).toEqual(before);
  });
});
