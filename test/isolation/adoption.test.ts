import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { defineEntity, p } from '@mikro-orm/core';
import { MikroORM } from '@mikro-orm/postgresql';
import {
  connectionTo,
  createTenantOrm,
  runInTenant,
  tenantOwned,
  TenantPlane,
} from '@partywall/tenancy';
import { assertIsolation } from '@partywall/tenancy/testing';
import { createDatabase } from '../harness/database.js';
import { THEIRS } from './fixture.js';

/** Serial ids, a child that sorts before its parent, a reference to its own table, and many to many. */
function mappings(wrap) {
  const id = () => p.integer().primary().autoincrement();
  const Article = wrap(
    defineEntity({
      name: 'Article',
      indexes: [{ properties: ['labels'], type: 'gin' }],
      properties: {
        id: id(),
        labels: p.json().nullable(),
        state: p.enum(['draft', 'out']),
        writer: () => p.manyToOne(Writer).deleteRule('cascade'),
        follows: () => p.manyToOne(Article).nullable().deleteRule('set null'),
        readers: () => p.manyToMany(Writer).pivotEntity(() => Reading),
      },
    }),
  );
  const Writer = wrap(
    defineEntity({ name: 'Writer', properties: { id: id(), email: p.text().unique() } }),
  );
  const Reading = wrap(
    defineEntity({
      name: 'Reading',
      properties: {
        article: () => p.manyToOne(Article).primary(),
        writer: () => p.manyToOne(Writer).primary(),
      },
    }),
  );
  return { Article, Writer, Reading };
}

const owned = mappings(tenantOwned);
const optionsFor = (url) => ({ url, schema: 'public', entities: Object.values(owned) });
const GRANTS = `
  grant select, insert, update, delete on all tables in schema public to partywall_runtime;
  grant usage on all sequences in schema public to partywall_runtime`;

let database, migration, remaining, plane, first;

beforeAll(async () => {
  database = await createDatabase({ empty: true });
  const single = await MikroORM.init({
    ...connectionTo(database.ownerUrl),
    entities: Object.values(mappings((schema) => schema)),
  });
  await single.schema.create();
  await single.em.execute(`
    insert into writer (email) values ('ada@example.test');
    insert into article (state, writer_id, follows_id) values ('out', 1, null), ('draft', 1, 1);
    insert into reading (article_id, writer_id) values (1, 1); ${GRANTS}`);
  await single.close();

  const owner = await createTenantOrm(optionsFor(database.ownerUrl));
  migration = await owner.schema.getUpdateSchemaMigrationSQL({ wrap: false });
  await owner.em.execute(migration.up);
  remaining = await owner.schema.getUpdateSchemaSQL({ wrap: false });
  await owner.close();

  first = { id: /tenant with this id: (\S+)/.exec(migration.up)[1], slug: 'first' };
  plane = await TenantPlane.open(optionsFor(database.runtimeUrl));
});
afterAll(async () => {
  await plane?.onApplicationShutdown();
  await database.drop();
});

test('the generated migration leaves nothing to do, builds whole walls, and has no way back', async () => {
  expect([remaining, migration.down]).toEqual(['', '']);
  expect((await assertIsolation(optionsFor(database.runtimeUrl))).tried).toHaveLength(3);
});

test('the rows that were there belong to the tenant that it names, with their references', async () => {
  const read = () =>
    plane.em.findAll(owned.Article, { populate: ['writer', 'readers'], orderBy: { id: 'asc' } });

  expect(JSON.parse(JSON.stringify(await runInTenant(first, read)))).toMatchObject([
    { id: 1, writer: { email: 'ada@example.test' }, readers: [{ id: 1 }] },
    { id: 2, follows: 1, readers: [] },
  ]);
  expect(await runInTenant(THEIRS, read)).toEqual([]);
});

test('new rows go to the tenant in context, which may use the same unique value', async () => {
  const other = { id: crypto.randomUUID(), slug: 'other' };

  await runInTenant(other, async () => {
    const writer = plane.em.create(owned.Writer, { email: 'ada@example.test' });
    plane.em.create(owned.Article, { state: 'draft', writer, readers: [writer] });
    await plane.em.flush();
  });

  expect(await database.asSuperuser('select tenant_id from reading order by article_id')).toEqual([
    { tenant_id: first.id },
    { tenant_id: other.id },
  ]);
});

test('a repository that is got at start-up serves whichever tenant is in context', async () => {
  const writers = plane.em.getRepository(owned.Writer);

  expect([
    await runInTenant(first, () => writers.count()),
    await runInTenant(THEIRS, () => writers.count()),
  ]).toEqual([1, 0]);
  await expect(async () => writers.count()).rejects.toMatchObject({ code: 'no_tenant' });
});

test.each(['create', 'update'])(
  'in an empty database, schema.%s() builds all that the walls need',
  async (method) => {
    const empty = await createDatabase({ empty: true });
    const owner = await createTenantOrm(optionsFor(empty.ownerUrl));
    await owner.schema[method]();
    await owner.em.execute(GRANTS);

    expect(
      await owner.schema.getUpdateSchemaSQL({ wrap: false }).finally(() => owner.close()),
    ).toBe('');
    expect(
      await empty.asSuperuser(
        `insert into writer (tenant_id, email) values ($1, '') returning id`,
        [THEIRS.id],
      ),
    ).toEqual([{ id: 1 }]);
    expect(
      (await assertIsolation(optionsFor(empty.runtimeUrl)).finally(empty.drop)).tried,
    ).toHaveLength(3);
  },
);

test('a table that is adopted later is given to no tenant until someone names one', async () => {
  const Late = tenantOwned({ name: 'Late', properties: { id: { type: 'uuid', primary: true } } });
  const options = optionsFor(database.ownerUrl);
  const owner = await createTenantOrm({ ...options, entities: [...options.entities, Late] });
  await owner.em.execute(
    'create table late (id uuid primary key); insert into late values (gen_random_uuid())',
  );

  const sql = await owner.schema.getUpdateSchemaSQL({ wrap: false });
  await expect(owner.em.execute(sql)).rejects.toThrow('PUT THE ID OF THEIR TENANT HERE');
  await owner.em
    .execute(sql.replaceAll('PUT THE ID OF THEIR TENANT HERE', first.id))
    .finally(() => owner.close());

  expect(await database.asSuperuser('select tenant_id from late')).toEqual([
    { tenant_id: first.id },
  ]);
});

test('a generated migration adds a reference between two tables that hold rows behind forced policies', async () => {
  const owner = await createTenantOrm(optionsFor(database.ownerUrl));
  await database.asSuperuser(
    'drop table if exists late; alter table article drop constraint article_writer_id_foreign',
  );

  await owner.schema.update();

  expect(await owner.schema.getUpdateSchemaSQL({ wrap: false }).finally(() => owner.close())).toBe(
    '',
  );
  await expect(database.asSuperuser('update article set writer_id = 999')).rejects.toThrow(
    'article_writer_id_foreign',
  );
});
