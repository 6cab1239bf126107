import { Module } from '@nestjs/common';
import { declarePermissions } from '../roles/permission-catalogue.js';
import { AuditTrail } from './audit-trail.js';
import { AuditController } from './audit.controller.js';
import { Checkpoints } from './checkpoints.js';
import { Verification } from './verification.js';

@Module({
  controllers: [AuditController],
  providers: [
    AuditTrail,
    Checkpoints,
    Verification,
    declarePermissions({
      name: 'audit:read',
      description: 'Read, export and verify the audit trail',
      onlyReads: true,
    }),
  ],
  exports: [Verification],
})
export class AuditModule {}
