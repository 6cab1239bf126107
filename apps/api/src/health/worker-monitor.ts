import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { INestApplicationContext } from '@nestjs/common';
import { Problem } from '@partywall/tenancy';
import { Registry } from 'prom-client';
import { toProblem } from '../http/to-problem.js';
import { Operators } from '../operators/operators.js';
import { Metrics } from '../telemetry/metrics.js';
import { Readiness } from './readiness.js';

const HEALTHY = { type: 'application/json', body: '{"status":"ok"}' };

/** A node's health and metrics routes, for a process that serves nothing else. */
export function createWorkerMonitor(app: INestApplicationContext): Server {
  return createServer((request, response) => {
    answer(app, request).then(
      ({ type, body }) => response.writeHead(200, { 'content-type': type }).end(body),
      (error: unknown) => {
        const problem = toProblem(error);
        const status = problem.getStatus();
        response
          .writeHead(status, { 'content-type': 'application/problem+json' })
          .end(JSON.stringify({ status, code: problem.code, detail: problem.message }));
      },
    );
  });
}

async function answer(app: INestApplicationContext, { url = '', headers }: IncomingMessage) {
  switch (url.split('?')[0]) {
    case '/health/live':
      return HEALTHY;
    case '/health/ready':
      await app.get(Readiness).check();
      return HEALTHY;
    case '/metrics': {
      const token = /^Bearer (.+)$/i.exec(headers.authorization ?? '')?.[1];
      if (!token || !(await app.get(Operators).findByToken(token))) {
        throw new Problem(401, 'not_signed_in', 'Send METRICS_TOKEN as "Authorization: Bearer".');
      }
      return { type: Registry.PROMETHEUS_CONTENT_TYPE, body: await app.get(Metrics).text() };
    }
    default:
      throw new Problem(404, 'not_found', 'There is nothing at this address.');
  }
}
