import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Name } from '@partywall/domain';
import { currentTenant } from '@partywall/tenancy';
import { z } from 'zod';
import { Lines, UnitOfWork } from '../../apps/api/src/index.js';
import { notFound } from '../../apps/api/src/http/fields.js';
import { defineJob } from '../../apps/api/src/jobs/job.js';
import { Jobs } from '../../apps/api/src/jobs/jobs.js';
import { Scheduler } from '../../apps/api/src/jobs/scheduler.js';
import { must } from '../harness/company.js';
import { expectProblem } from '../harness/problems.js';
import { eventually } from '../harness/processes.js';
import { startSite } from '../harness/site.js';

// The first node only queues. A second, which works, has its own caches, as a worker process has.
let site;
let worker;
beforeEach(async () => {
  site = await startSite();
  worker = (await site.addNode({}, { works: true })).app;
});
afterEach(() => site.stop());

const NOTE = defineJob('test.note', z.object({ text: z.string() }), {
  retries: 2,
  firstDelaySeconds: 1,
});

const queue = (company, text, options = {}) =>
  site.inside(company, () => site.app.get(Jobs).queue(NOTE, { text }, options));
const handle = (handler) => worker.get(Jobs).handle(NOTE, handler);
const waiting = () =>
  site.database.asSuperuser(`select * from jobs.job where data->>'name' = $1`, [NOTE.name]);
const drained = () => eventually('the queue to drain', async () => (await waiting()).length === 0);
const failedJobs = async () => (await must(site.operator.get('/api/v1/failed-jobs'))).items;

function noting() {
  const notes = [];
  handle(async ({ text }) => void notes.push(`${currentTenant().slug}: ${text}`));
  return notes;
}

test('a handler works in the tenant that queued it, and its events name the job and the request', async () => {
  const companies = [await site.company(), await site.company()];
  handle(({ text }) => worker.get(Lines).open(Name.of(text)));

  await Promise.all(
    [0, 1, 0, 1, 1, 0].map((index) => queue(companies[index], companies[index].slug)),
  );
  await drained();

  for (const { admin, slug } of companies) {
    const { items } = await must(admin.get('/api/v1/audit?type=line.opened'));
    expect(items.map(({ sentence }) => sentence)).toEqual(
      Array(3).fill(`A background job opened the line ${slug}`),
    );

    const [{ requestId, actor }] = items;
    await eventually('its log line', () => site.logs.some(({ jobId }) => jobId === actor.id));
    expect(site.logs.find(({ jobId }) => jobId === actor.id)).toMatchObject({
      requestId,
      tenant: slug,
      durationMs: expect.any(Number),
    });
  }
});

test('a job does not start before its transaction commits, nor before its time', async () => {
  const company = await site.company({ slug: 'acme' });
  const notes = noting();
  await queue(company, 'tomorrow', { notBefore: new Date(Date.now() + 86_400_000) });

  await site.inside(company, () =>
    site.app.get(UnitOfWork).run(async () => {
      await site.app.get(Jobs).queue(NOTE, { text: 'committed last' });
      await queue(company, 'committed first');
      await eventually('the other job', () => notes.length > 0);
    }),
  );

  await eventually('both jobs', () => notes.length > 1);
  expect(notes).toEqual(['acme: committed first', 'acme: committed last']);
});

test("a payload is unreadable in the queue, and does not open in another tenant's job", async () => {
  const [owner, thief] = [await site.company(), await site.company()];
  const notes = noting();
  await queue(owner, 'confidential', { notBefore: new Date(Date.now() + 86_400_000) });
  expect(JSON.stringify(await waiting())).not.toContain('confidential');

  await site.database.asSuperuser(
    `update jobs.job set group_id = $1, start_after = now(), retry_limit = 0 where data->>'name' = $2`,
    [thief.id, NOTE.name],
  );

  await eventually('it to fail', async () => (await failedJobs()).length > 0);
  expect(notes).toEqual([]);
});

test('a job that does not find something has failed, like any other', async () => {
  handle(() => Promise.reject(notFound('line')));

  await queue(await site.company(), 'lost');

  await eventually('it to fail', async () => (await failedJobs()).length > 0);
  expect(JSON.stringify(await failedJobs())).toContain('There is no such line.');
});

test('a failing job is retried with growing waits, lies dead for the operator to see, and can be retried', async () => {
  const company = await site.company();
  const runs = [];
  const waits = [];
  let isBroken = true;
  handle(async (_, { id }) => {
    runs.push(id);
    waits.push(Number((await waiting())[0].start_after));
    if (isBroken) {
      throw new Error(
        '550 <ben@example.com> refuses https://acme.example/auth/login?invitation=abc',
      );
    }
  });

  await queue(company, 'x');
  await eventually('it to die', async () => (await failedJobs()).length > 0);

  const [dead] = await failedJobs();
  expect(dead).toMatchObject({
    name: NOTE.name,
    tenant: { slug: company.slug },
    attempts: 3,
    reason: '550 <[address]> refuses [link]',
  });
  // The times that the queue chose, which it can only have chosen later by being slow.
  expect(waits[1] - waits[0]).toBeGreaterThanOrEqual(1000);
  expect(waits[2] - waits[1]).toBeGreaterThanOrEqual(2000);

  isBroken = false;
  expect((await site.operator.post(`/api/v1/failed-jobs/${dead.id}/retry`)).status).toBe(204);
  await drained();

  expect(runs).toEqual(Array(4).fill(runs[0]));
  expectProblem(await site.operator.post(`/api/v1/failed-jobs/${dead.id}/retry`), 404, 'not_found');
});

test("a suspended tenant's jobs wait, using up no attempt, and run once it is resumed", async () => {
  const [suspended, active] = [
    await site.company({ slug: 'suspended' }),
    await site.company({ slug: 'active' }),
  ];
  const notes = noting();
  await must(site.operator.post('/api/v1/tenants/suspended/suspend'));

  await queue(suspended, 'one');
  await queue(suspended, 'two');
  await queue(active, 'later');
  await eventually(
    "the active tenant's job",
    async () => (await waiting()).length === 2 && notes.length > 0,
  );

  expect(notes).toEqual(['active: later']);
  expect(await waiting()).toMatchObject(
    Array(2).fill({ state: 'created', retry_count: 0, retry_limit: 2 }),
  );

  await must(site.operator.post('/api/v1/tenants/suspended/resume'));
  await drained();
  expect(notes.slice(1).sort()).toEqual(['suspended: one', 'suspended: two']);
});

test("with 10,000 jobs of one tenant waiting, another tenant's job is among the next 100 started", async () => {
  const [flooding, quiet] = [
    await site.company({ slug: 'flooding' }),
    await site.company({ slug: 'quiet' }),
  ];
  const notes = noting();
  const later = { notBefore: new Date(Date.now() + 86_400_000) };
  await queue(flooding, 'flood', later);
  await site.database.asSuperuser(
    `insert into jobs.job
     select copy.* from jobs.job j, generate_series(2, 10000) n,
       jsonb_populate_record(j, jsonb_build_object('id', md5(n::text)::uuid)) copy
     where j.data->>'name' = $1`,
    [NOTE.name],
  );
  await queue(quiet, 'urgent', later);
  expect(await waiting()).toHaveLength(10_001);

  await site.database.asSuperuser('update jobs.job set start_after = now()');
  await eventually('100 jobs', () => notes.length >= 100);

  expect(notes.slice(0, 100)).toContain('quiet: urgent');
});

test("one tenant's slow jobs leave room for another's", async () => {
  const [slow, quick] = [await site.company(), await site.company()];
  const release = Promise.withResolvers();
  const started = [];
  handle(async ({ text }) => (started.push(text), text === 'slow' && release.promise));

  await Promise.all(Array.from({ length: 12 }, () => queue(slow, 'slow')));
  await eventually('slow jobs to start', () => started.length >= 4);
  await queue(quick, 'quick');
  await eventually('the quick job', () => started.includes('quick'));

  expect(started).toEqual(['slow', 'slow', 'slow', 'slow', 'quick']);
  release.resolve();
  await drained();
});

test('a recurring job runs in every active tenant, as the audit checkpoint does', async () => {
  const companies = [await site.company(), await site.company()];
  const { slug } = await site.company();
  await must(site.operator.post(`/api/v1/tenants/${slug}/suspend`));
  const schedule = `select cron from jobs.schedule where key = 'audit.checkpoint'`;
  expect(await site.database.asSuperuser(schedule)).toEqual([{ cron: '*/10 * * * *' }]);

  const jobs = worker.get(Jobs);
  jobs.repeat(
    jobs.recurrences.find(({ job }) => job.name === 'audit.checkpoint').job,
    '* * * * * *',
  );
  await worker.get(Scheduler).onApplicationBootstrap();

  const checkpointed = () =>
    site.database.asSuperuser('select distinct tenant_id from control.checkpoints order by 1');
  await eventually('checkpoints', async () => (await checkpointed()).length >= 2);
  expect(await checkpointed()).toEqual(companies.map(({ id }) => ({ tenant_id: id })));
});
