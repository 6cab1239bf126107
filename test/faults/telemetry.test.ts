import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { beforeAll, expect, test } from '@jest/globals';
import { freePort, listen } from '../../apps/cli/src/listening.js';
import { must } from '../harness/company.js';
import { eventually, useCommand } from '../harness/processes.js';
import { describeWithRedis } from '../harness/redis.js';
import { useDeployment } from './deployment.js';

describeWithRedis('a node that is watched', () => {
  const run = useCommand();
  const site = useDeployment();
  beforeAll(() => run(['migrate'], site.settings).finished);

  test('gives metrics to its token only, with no label from a client, and traces that carry the tenant into jobs', async () => {
    const spans = [];
    const collector = createServer(async (request, response) => {
      spans.push(
        ...(await json(request)).resourceSpans.flatMap(({ scopeSpans }) =>
          scopeSpans.flatMap((scope) => scope.spans),
        ),
      );
      response.end('{}');
    });
    const [METRICS_TOKEN, traceId] = [crypto.randomUUID(), '0af7651916cd43dd8448eb211c80319c'];
    const node = await site.serve(run, {
      METRICS_TOKEN,
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await listen(collector, 0)}`,
    });

    const company = await site.company();
    const traced = { headers: { traceparent: `00-${traceId}-b7ad6b7169203331-01` } };
    const { id } = await must(
      company.admin.post('/api/v1/invitations', { email: 'ada@example.com', roles: [] }, traced),
    );
    await company.admin.post(`/api/v1/made-up/${id}`);
    await company.admin.get(`/api/v1/lines/${id}`);
    await eventually('both mails', () => node.output.split('Job done').length > 2);

    const monitor = site.visitor().with({ headers: { authorization: `Bearer ${METRICS_TOKEN}` } });
    const { text } = await monitor.get('/metrics');
    expect(text).toContain(
      'partywall_request_seconds_count{method="GET",route="/api/v1/lines/:id",status="404"} 1',
    );
    expect(text).toContain('partywall_job_attempts_total{job="invitation.mail",outcome="done"} 2');
    expect(text).not.toMatch(new RegExp(`${id}|${company.slug}|made-up`));
    const refusals = [
      site.visitor().get('/metrics'),
      company.admin.get('/metrics'),
      monitor.get('/operator/api/v1/tenants'),
    ];
    expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([401, 404, 403]);

    await node.stop();
    collector.close();
    const tenantOf = ({ attributes }) =>
      attributes.find(({ key }) => key === 'partywall.tenant.id')?.value.stringValue;
    expect(
      spans
        .filter((span) => span.traceId === traceId)
        .map((span) => [span.name, tenantOf(span)])
        .sort(),
    ).toEqual([
      ['POST /api/v1/invitations', company.id],
      ['job invitation.mail', company.id],
    ]);
    expect(node.output).toContain(`"traceId":"${traceId}"`);
  });

  test.each(['redis', 'postgres'])(
    'gives metrics under any name of its own while %s is down',
    async (server) => {
      await site.serve(run);
      const authorization = `Bearer ${site.settings.OPERATOR_TOKEN}`;

      await site.without(server, async () => {
        for (const host of ['node1:3000', '127.0.0.1:3000']) {
          const { status, text } = await site
            .visitor()
            .get('/metrics', { headers: { host, authorization } });
          expect([status, text]).toEqual([
            200,
            expect.stringContaining('partywall_stuck_operations'),
          ]);
        }
      });
    },
  );

  test('a worker with a port gives its health to anyone, and its metrics to the token', async () => {
    const [WORKER_PORT, METRICS_TOKEN] = [await freePort(), crypto.randomUUID()];
    const worker = await run(['worker'], { ...site.settings, WORKER_PORT, METRICS_TOKEN }).says(
      'Working',
    );
    const get = (path, token = 'wrong') =>
      site
        .visitor(`http://127.0.0.1:${WORKER_PORT}`)
        .get(path, { headers: { authorization: `Bearer ${token}` } });
    const statuses = () =>
      Promise.all(
        ['/health/live', '/health/ready', '/metrics', '/docs'].map(
          async (path) => (await get(path)).status,
        ),
      );

    expect(await statuses()).toEqual([200, 200, 401, 404]);
    expect((await get('/metrics', METRICS_TOKEN)).text).toContain('partywall_job_attempts_total');
    await site.without('redis', async () => {
      expect(await statuses()).toEqual([200, 503, 401, 404]);
    });
    expect(await worker.stop()).toBe(0);
  });
});
