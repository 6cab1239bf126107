import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { useStrictSecurityHeaders } from '@partywall/auth';
import { AppModule, type AppOptions, type Site } from './app.module.js';
import { createAdapter } from './http/adapter.js';
import { ProblemFilter } from './http/problem-filter.js';
import { letRequestsDieYoung } from './http/short-lived-requests.js';
import { validationPipe } from './http/validation.js';
import { createLogger, nestLoggerOn } from './logging/logger.js';
import { openApiOf } from './openapi/openapi-document.js';
import { serveStaticFiles } from './pages/static-files.js';
import { ensureMigrated } from './schema/schema-version.js';
import { Metrics } from './telemetry/metrics.js';
import { observeRequests } from './telemetry/observe-requests.js';
import { Traces } from './telemetry/traces.js';
import { UploadFilter } from './uploads/upload-filter.js';

export type ApiOptions = AppOptions & Pick<Site, 'webRoot'>;

/** The whole API, checked and ready to listen. Rejects if the database is behind or unsafe. */
export async function createApi(options: ApiOptions): Promise<NestFastifyApplication> {
  const { settings } = options;
  await ensureMigrated(settings.DATABASE_URL);

  letRequestsDieYoung();
  const logger = createLogger(settings.LOG_LEVEL, options.logTo);
  const problems = new ProblemFilter(settings.PUBLIC_URL);
  const metrics = new Metrics();
  const traces = await Traces.open(settings.OTEL_EXPORTER_OTLP_ENDPOINT);
  const adapter = createAdapter(logger, problems);
  observeRequests(adapter.getInstance(), metrics, traces);

  let openApi: OpenAPIObject | undefined;

  const app: NestFastifyApplication = await NestFactory.create<NestFastifyApplication>(
    AppModule.with(
      options,
      { metrics, traces },
      { ...options, openApi: () => (openApi ??= openApiOf(app)) },
    ),
    adapter,
    { logger: nestLoggerOn(logger), abortOnError: false, bodyParser: false },
  );

  useStrictSecurityHeaders(app, { https: new URL(settings.PUBLIC_URL).protocol === 'https:' });
  app.useGlobalGuards(app.get(UploadFilter));
  app.useGlobalPipes(validationPipe());
  app.useGlobalFilters(problems);
  await serveStaticFiles(app, options.webRoot);

  return app.init();
}
