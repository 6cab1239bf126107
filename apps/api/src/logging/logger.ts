import type { LoggerService } from '@nestjs/common';
import { currentTenantOrNone } from '@partywall/tenancy';
import { pino, type DestinationStream, type Level, type Logger } from 'pino';
import { currentCauseOrNone } from '../events/cause.js';
import { currentTraceId } from '../telemetry/traces.js';

/** JSON lines, each of which names the request and the tenant that it was written for. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      mixin: () => {
        const tenant = currentTenantOrNone();
        const requestId = currentCauseOrNone()?.requestId;
        return { requestId, tenant: tenant?.slug, tenantId: tenant?.id, traceId: currentTraceId() };
      },
    },
    destination ?? standardOutput(),
  );
}

/** Writes the lines of one turn of the event loop together, and what is left as the process exits. */
function standardOutput(): DestinationStream {
  const output = pino.destination({ sync: true });
  let lines = '';
  const flush = () => {
    output.write(lines);
    lines = '';
  };
  process.once('exit', flush);

  return {
    write(line) {
      if (lines === '') {
        setImmediate(flush);
      }
      lines += line;
    },
  };
}

/** Only these fields: libraries hang whole requests, rows and tokens on their errors. */
function describeError(error: unknown, depth = 3): unknown {
  if (!(error instanceof Error)) {
    return typeof error === 'string' ? error : undefined;
  }

  const cause = depth > 0 ? describeError(error.cause, depth - 1) : undefined;
  return { type: error.name, message: error.message, stack: error.stack, cause };
}

/** Nest's start-up: a line per module and route, and errors that it also throws to the caller. */
const CHATTER =
  /^(NestFactory|NestApplication|InstanceLoader|RoutesResolver|RouterExplorer|ExceptionHandler)$/;

/** Sends Nest's `Logger` to pino. Takes a message, then any of an error and an object of fields. */
export function nestLoggerOn(logger: Logger): LoggerService {
  const writer =
    (level: Level) =>
    (message: unknown, ...rest: unknown[]) => {
      const source = rest.findLast((item) => typeof item === 'string');
      const err = [message, ...rest].find((item) => item instanceof Error);
      const fields = rest.find((item) => typeof item === 'object' && item !== err);
      const isChatter = CHATTER.test(source ?? '');

      logger[isChatter ? 'debug' : level](
        { source, err, ...(fields ?? {}) },
        message instanceof Error ? message.message : String(message),
      );
    };

  return {
    debug: writer('debug'),
    log: writer('info'),
    warn: writer('warn'),
    error: writer('error'),
    fatal: writer('fatal'),
  };
}
