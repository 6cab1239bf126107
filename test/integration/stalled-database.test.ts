import { expect, jest, test } from '@jest/globals';
import { TenantPlane } from '@partywall/tenancy';
import pg from 'pg';
import { ControlPlane } from '../../apps/api/src/database/control-plane.js';
import { Readiness } from '../../apps/api/src/health/readiness.js';
import { toProblem } from '../../apps/api/src/http/to-problem.js';
import { Queue } from '../../apps/api/src/jobs/queue.js';
import { must } from '../harness/company.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';

const site = useSite({ settings: { STATEMENT_TIMEOUT_SECONDS: '1' } });

async function whileLocked(tables, work) {
  const holder = new pg.Client(site.database.superuserUrl);
  await holder.connect();
  try {
    await holder.query(`begin; lock table ${tables}`);
    return await work();
  } finally {
    await holder.end();
  }
}

const codeOf = (attempt) =>
  attempt.then(
    () => 'answered',
    (error) => toProblem(error).code,
  );

test('locks on the control plane and the queue give 503s and a gap in the metrics, and all returns', async () => {
  const { slug } = await site.company();
  const tenant = () => site.operator.get(`/api/v1/tenants/${slug}`);
  const jobs = () => codeOf(site.app.get(Queue).select('default', 'select from jobs.job'));
  const change = () =>
    codeOf(
      site.app
        .get(ControlPlane)
        .transaction((em) => em.execute('select from control.tenants for update')),
    );

  const [answer, metrics, ...codes] = await whileLocked(
    'control.tenants, control.operations, jobs.job',
    () => Promise.all([tenant(), site.operator.get(`${site.url}/metrics`), jobs(), change()]),
  );

  expectProblem(answer, 503, 'database_unavailable');
  expect(metrics.text).toMatch(/^partywall_stuck_operations nan$/im);
  expect(codes).toEqual(['database_unavailable', 'database_unavailable']);
  await must(tenant());
  expect([await jobs(), await change()]).toEqual(['answered', 'answered']);
});

test("a tenant's connection is given up when the server enforces no timeout and says nothing", async () => {
  const { em } = site.app.get(TenantPlane);
  const company = await site.company();

  const silent = site.inside(company, () =>
    em.transactional(async (inner) => {
      await inner.execute('set local statement_timeout = 0');
      await inner.execute('select pg_sleep(60)');
    }),
  );

  expect(await codeOf(silent)).toBe('database_unavailable');
  await must(company.admin.get('/api/v1/lines'));
});

test('callers share one check of readiness while it runs, and a later caller gets a new one', async () => {
  const ping = jest.spyOn(site.app.get(TenantPlane), 'ping');
  const readiness = site.app.get(Readiness);

  await Promise.all(Array.from({ length: 50 }, () => readiness.check()));
  expect(ping).toHaveBeenCalledTimes(1);

  ping.mockRejectedValueOnce(new Error('Connection terminated'));
  expectProblem(await site.visitor().get('/health/ready'), 503, 'database_unavailable');
  ping.mockRestore();
});
