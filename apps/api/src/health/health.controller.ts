import { Controller, Get } from '@nestjs/common';
import { Anonymous } from '@partywall/auth';
import { TenantFree } from '@partywall/tenancy';
import { z } from 'zod';
import { Answers } from '../http/answers.js';
import { Readiness } from './readiness.js';

const health = z.object({ status: z.literal('ok') });
type Health = z.output<typeof health>;

@Controller('health')
@TenantFree()
@Anonymous()
export class HealthController {
  constructor(private readonly readiness: Readiness) {}

  @Get('live')
  @Answers(200, 'Whether the process answers', health)
  live(): Health {
    return { status: 'ok' };
  }

  @Get('ready')
  @Answers(200, 'Whether the default database answers, and Redis takes writes', health)
  async ready(): Promise<Health> {
    await this.readiness.check();
    return { status: 'ok' };
  }
}
