import { Module } from '@nestjs/common';
import { IdempotencyModule } from '../idempotency/idempotency.module.js';
import { LiveModule } from '../live/live.module.js';
import { declarePermissions } from '../roles/permission-catalogue.js';
import { LineQueries } from './line-queries.js';
import { LinesController } from './lines.controller.js';
import { Lines } from './lines.js';

@Module({
  imports: [IdempotencyModule, LiveModule],
  controllers: [LinesController],
  providers: [
    Lines,
    LineQueries,
    declarePermissions(
      {
        name: 'lines:read',
        description: 'See lines, their stops and the report',
        forMembers: true,
        onlyReads: true,
      },
      { name: 'lines:manage', description: 'Open, rename and archive lines, and choose crews' },
    ),
  ],
})
export class LinesModule {}
