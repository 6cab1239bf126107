import { readFileSync } from 'node:fs';
import { MikroOrmModule } from '@mikro-orm/nestjs';
import { Module, StandardSchemaValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { AuthModule, listedRealms } from '@partywall/auth';
import { listedTenants, MemoryStore, TenancyModule } from '@partywall/tenancy';
import { entities } from './mappings.js';
import { Project } from './projects/project.js';
import { ProjectsController } from './projects/projects.controller.js';
import { Projects } from './projects/projects.js';
import { RequestsController } from './requests/requests.controller.js';
import { Requests } from './requests/requests.js';
import { setting } from './setting.js';

const tenants = JSON.parse(readFileSync(setting('TENANTS_FILE'), 'utf8'));
const roles = { contractor: ['raise'], designer: ['answer'], manager: ['raise', 'open-projects'] };

@Module({
  imports: [
    TenancyModule.forRoot({
      publicUrl: setting('PUBLIC_URL'),
      store: listedTenants(tenants),
      sharedStore: new MemoryStore(),
      database: { url: setting('DATABASE_URL'), schema: 'public', entities },
    }),
    AuthModule.forRoot({
      tenants: listedRealms(tenants, roles),
      outboundAllow: process.env.OUTBOUND_ALLOW?.split(','),
    }),
    MikroOrmModule.forFeature([Project]),
  ],
  controllers: [ProjectsController, RequestsController],
  providers: [
    Projects,
    Requests,
    { provide: APP_PIPE, useValue: new StandardSchemaValidationPipe() },
  ],
})
export class AppModule {}
