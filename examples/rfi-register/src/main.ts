import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['warn', 'error'] });
await app.enableShutdownHooks().listen(process.env.PORT ?? 3000, process.env.HOST ?? '127.0.0.1');
console.log(`Serving on ${await app.getUrl()}`);
