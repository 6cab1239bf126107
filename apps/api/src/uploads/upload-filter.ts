import type { IncomingMessage } from 'node:http';
import {
  applyDecorators,
  createParamDecorator,
  Inject,
  Injectable,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { Problem } from '@partywall/tenancy';
import type { FastifyRequest } from 'fastify';
import { MAX_BODY_BYTES, parseJsonBody, UNREAD } from '../http/bodies.js';
import { SETTINGS, type Settings } from '../settings/settings.js';
import { infectionOf } from './clamd.js';

const MaxMegabytes = Reflector.createDecorator<number>();

/** Says that a route's body is a file. It is the only way to get one, so every file is scanned. */
export function TakesFile({ maxMegabytes }: { maxMegabytes: number }): MethodDecorator {
  return applyDecorators(
    MaxMegabytes(maxMegabytes),
    ApiConsumes('application/octet-stream'),
    ApiBody({
      schema: { type: 'string', format: 'binary' },
      description: `The file; ${maxMegabytes} MB at most.`,
    }),
  );
}

const MaxJsonMegabytes = Reflector.createDecorator<number>();

/** For controllers under `LARGE_JSON_PATH`, whose bodies are read only once the guards have passed. */
export function TakesLargeJson({ maxMegabytes }: { maxMegabytes: number }): ClassDecorator {
  return MaxJsonMegabytes(maxMegabytes);
}

/** Gives the handler of a route that takes a file that file, as a `Buffer`. */
export const File = createParamDecorator(
  (_: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<FastifyRequest>().body,
);

/**
 * Reads and scans uploads. The last global guard, so that strangers' files are never held. As an
 * interceptor it would put every request through RxJS.
 */
@Injectable()
export class UploadFilter implements CanActivate {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly reflector: Reflector,
  ) {}

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const maxMegabytes = this.reflector.get<number | undefined>(MaxMegabytes, context.getHandler());

    if (maxMegabytes !== undefined) {
      return this.#receive(request, maxMegabytes).then(() => true);
    }
    if (request.body !== UNREAD) {
      return true;
    }

    const maxJson = this.reflector.get<number | undefined>(MaxJsonMegabytes, context.getClass());
    return (maxJson ? readJson(request, maxJson) : readForm(request)).then(() => true);
  }

  async #receive(request: FastifyRequest, maxMegabytes: number): Promise<void> {
    if (request.headers['content-type']?.startsWith('multipart/')) {
      throw new Problem(
        415,
        'unsupported_media_type',
        'Send the file itself as the body, not a form.',
      );
    }

    const file = request.body === UNREAD ? await read(request.raw, maxMegabytes) : Buffer.alloc(0);
    if (file.length === 0) {
      throw new Problem(400, 'empty_file', 'Send a file that is not empty as the body.');
    }

    await this.#scan(file);
    request.body = file;
  }

  async #scan(file: Buffer): Promise<void> {
    const { CLAMD_URL } = this.settings;
    if (!CLAMD_URL) {
      return;
    }

    const infection = await infectionOf(file, CLAMD_URL).catch((cause: unknown) => {
      const message = 'Files cannot be checked for viruses at the moment, so none are accepted.';
      throw new Problem(503, 'scanner_unavailable', message, { cause, retryAfterSeconds: 30 });
    });
    if (infection) {
      throw new Problem(
        400,
        'infected_file',
        `The virus scanner refused this file (${infection}).`,
      );
    }
  }
}

async function readJson(request: FastifyRequest, maxMegabytes: number): Promise<void> {
  request.body = parseJsonBody(await read(request.raw, maxMegabytes));
}

/** Providers post forms to the sign-in routes. Everywhere else, a body is JSON or a file. */
async function readForm(request: FastifyRequest): Promise<void> {
  const isForm = request.headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  if (!isForm || !/^(\/operator)?\/auth\//.test(request.url)) {
    throw new Problem(415, 'unsupported_media_type', 'Send the body as application/json.');
  }

  const form = await read(request.raw, MAX_BODY_BYTES / 2 ** 20);
  request.body = Object.fromEntries(new URLSearchParams(form.toString()));
}

async function read(request: IncomingMessage, maxMegabytes: number): Promise<Buffer> {
  const fits = (bytes: number) => bytes <= maxMegabytes * 1024 * 1024;
  const chunks: Buffer[] = [];
  let size = 0;

  if (fits(Number(request.headers['content-length'] ?? 0))) {
    try {
      for await (const chunk of request.iterator({
        destroyOnReturn: false,
      }) as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        size += chunk.length;
        if (!fits(size)) {
          break;
        }
      }
    } catch (cause) {
      throw new Problem(400, 'upload_broken', 'The connection broke before the file had arrived.', {
        cause,
      });
    }

    if (fits(size)) {
      return Buffer.concat(chunks);
    }
  }

  // The rest is thrown away unread, so that the sender gets to hear why.
  request.resume();
  throw new Problem(413, 'payload_too_large', `A file or body has at most ${maxMegabytes} MB.`);
}
