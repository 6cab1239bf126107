import type { INestApplication, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { settings } from './settings.js';
import { createTables } from './tenancy.js';

export async function serve(module: Type, prepare?: (app: INestApplication) => void) {
  await createTables();

  const adapter = settings.platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(module, adapter, { logger: ['error'] });
  prepare?.(app);

  await app.listen(settings.port, '127.0.0.1');
  console.log(`Listening on ${app.getHttpAdapter().getType()}`);
}
