import { z } from 'zod';
import { pageQuery } from '../http/paging.js';
import { slugParam } from '../tenants/tenant.schemas.js';
import { results } from './result.schemas.js';

const status = z.enum(['running', 'done', 'failed']);

export const operationView = z
  .object({
    id: z.string(),
    kind: results.keyof(),
    tenant: z.string().nullable().describe('A slug.'),
    status: status.describe('One that has failed has been rolled back.'),
    phase: z.string().describe('What it is doing, or last did, in words.'),
    progress: z.number().describe('From 0 to 100.'),
    attempts: z.number().describe('More than one if it was interrupted.'),
    error: z
      .string()
      .nullable()
      .describe('While it is running: why it has to roll back or try again.'),
    result: z
      .union(Object.values(results.shape))
      .nullable()
      .describe('Once it is done; its shape goes by its kind.'),
    createdAt: z.iso.datetime(),
    finishedAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Operation' });
export type OperationView = z.output<typeof operationView>;

export const operationQuery = pageQuery.extend({
  tenant: slugParam.optional(),
  status: status.optional(),
});
export type OperationQuery = z.output<typeof operationQuery>;
