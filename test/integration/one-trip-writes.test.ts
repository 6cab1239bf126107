import { beforeAll, expect, test } from '@jest/globals';
import { EntityManager } from '@mikro-orm/postgresql';
import { Line, Name } from '@partywall/domain';
import pg from 'pg';
import { UnitOfWork } from '../../apps/api/src/index.js';
import { must } from '../harness/company.js';
import { expectProblem } from '../harness/problems.js';
import { eventually } from '../harness/processes.js';
import { useSite } from '../harness/site.js';

const site = useSite({ nodes: 2, allow: ['127.0.0.1:1'] });

beforeAll(() =>
  site.database.asSuperuser(`
    alter table app.lines add column trip text default current_query(), add check (name <> 'Refused')`),
);

const open = ({ admin }, name, node = 0) =>
  admin.with({ port: site.nodes[node].port }).post('/api/v1/lines', { name });

/** One whose last write, on the first node, met no other. */
async function quietCompany() {
  const company = await site.company();
  await must(open(company, 'First'));
  await must(open(company, 'Second'));
  return company;
}

/** Each line since then, and how it was written. Their events must be the same, in an unbroken chain. */
async function linesOf(company) {
  const lines = await site.database.asSuperuser(
    'select name, trip from app.lines where tenant_id = $1 order by id',
    [company.id],
  );
  const events = await site.database.asSuperuser(
    `select data ->> 'name' as name from app.events where tenant_id = $1 and type = 'line.opened' order by subject_id`,
    [company.id],
  );

  expect(events).toEqual(lines.map(({ name }) => ({ name })));
  expect(await must(company.admin.get('/api/v1/audit/verify'))).toMatchObject({ intact: true });
  return lines
    .slice(2)
    .map(({ name, trip }) => `${name}: ${trip.includes('append_events') ? 'usual' : 'one trip'}`);
}

test('changes that only insert are each committed, with their events, in one round trip', async () => {
  const [company, neighbour] = [await quietCompany(), await quietCompany()];

  for (const name of ['Press', `O'Brien's \\ "$&" ? line`]) {
    await Promise.all([must(open(company, name)), must(open(neighbour, `Their ${name.length}`))]);
  }

  expect(await linesOf(company)).toEqual(['Press: one trip', `O'Brien's \\ "$&" ? line: one trip`]);
  expect(await linesOf(neighbour)).toEqual(['Their 5: one trip', 'Their 23: one trip']);
});

test("after another node's write they go the usual way, until the log is quiet again", async () => {
  const company = await quietCompany();

  await must(open(company, 'Elsewhere', 1));
  for (const name of ['A', 'B', 'C']) {
    await must(open(company, name));
  }

  expect(await linesOf(company)).toEqual([
    'Elsewhere: usual',
    'A: usual',
    'B: usual',
    'C: one trip',
  ]);
});

test('a webhook that this node has not heard of still gets its delivery', async () => {
  const [company, model] = [await quietCompany(), await site.company()];
  await must(
    model.admin.post('/api/v1/webhooks', { url: 'http://127.0.0.1:1/', events: ['line.opened'] }),
  );
  await site.database.asSuperuser('update app.webhooks set tenant_id = $1 where tenant_id = $2', [
    company.id,
    model.id,
  ]);

  await must(open(company, 'Press'));

  expect(await linesOf(company)).toEqual(['Press: usual']);
  expect(
    await site.database.asSuperuser('select from app.webhook_deliveries where tenant_id = $1', [
      company.id,
    ]),
  ).toHaveLength(1);
});

const openInside = (company, name) =>
  site.inside(company, () =>
    site.app.get(UnitOfWork).run(() => {
      const line = new Line(Name.of(name));
      site.app.get(EntityManager).persist(line);
      return line;
    }),
  );

test("an insert that fails throws its own error, leaves no event, and spares the neighbour's", async () => {
  const [company, neighbour] = [await quietCompany(), await quietCompany()];

  const outcomes = await Promise.allSettled([
    openInside(company, 'Refused'),
    openInside(neighbour, 'Press'),
  ]);

  expect(outcomes).toMatchObject([{ reason: { code: '23514' } }, { value: { version: 1 } }]);
  expect([await linesOf(company), await linesOf(neighbour)]).toEqual([[], ['Press: one trip']]);
});

test("a tenant whose log is locked waits for it, and its neighbour doesn't", async () => {
  const [company, neighbour] = [await quietCompany(), await quietCompany()];
  const locker = new pg.Client(site.database.superuserUrl);
  await locker.connect();
  await locker.query(
    `begin; select from app.log_heads where tenant_id = '${company.id}' for update`,
  );

  const waiting = openInside(company, 'Late');
  try {
    await openInside(neighbour, 'Press');
    await eventually('the usual way to wait', async () => {
      const waiters = await site.database.asSuperuser(`
        select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`);
      return waiters.length === 1;
    });
  } finally {
    await locker.end();
  }
  await waiting;

  expect(await linesOf(company)).toEqual(['Late: usual']);
  expect(await linesOf(neighbour)).toEqual(['Press: one trip']);
});

test('the fence of a move stops it', async () => {
  const company = await quietCompany();
  await site.database.asSuperuser(`insert into partywall.fences values ($1, 'frozen', '')`, [
    company.id,
  ]);

  expectProblem(await open(company, 'Press'), 503, 'tenant_paused');

  await site.database.asSuperuser('delete from partywall.fences');
  expect(await linesOf(company)).toEqual([]);
});

test("the function cannot add to another tenant's log or lines", async () => {
  const [company, neighbour] = [await quietCompany(), await quietCompany()];
  const following = async ({ id }) => {
    const [{ entries }] = await site.database.asSuperuser(
      `select json_build_array(json_build_object(
         'sequence', sequence + 1, 'previousHash', hash, 'hash', 'planted', 'id', id, 'type', 'planted', 'schemaVersion', 1,
         'subjectId', id, 'actorType', 'system', 'at', at, 'requestId', id, 'data', data, 'keyGeneration', 1))::text as entries
       from app.events where tenant_id = $1 order by sequence desc limit 1`,
      [id],
    );
    return entries;
  };
  const attempt = async (logOwner, lineOwner) => {
    const insert = `insert into app.lines (tenant_id, id, name, crew_ids, archived)
                    values ('${lineOwner.id}', gen_random_uuid(), 'Planted', '{}', false);`;
    const params = [insert, await following(logOwner)];
    const [{ done }] = await site.inside(company, () =>
      site.app
        .get(EntityManager)
        .execute(`select partywall.attempt_change(?, ?, 'false') as done`, params),
    );
    return done;
  };

  expect([await attempt(neighbour, company), await attempt(company, neighbour)]).toEqual([
    false,
    false,
  ]);
  expect([await linesOf(company), await linesOf(neighbour)]).toEqual([[], []]);
  expect(await attempt(company, company)).toBe(true);
});
