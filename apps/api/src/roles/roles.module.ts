import { Module } from '@nestjs/common';
import { AccessChanges } from './access-changes.js';
import { CustomRoles } from './custom-roles.js';
import { declarePermissions } from './permission-catalogue.js';
import { RolesController } from './roles.controller.js';
import { Roles } from './roles.js';

@Module({
  controllers: [RolesController],
  providers: [
    Roles,
    AccessChanges,
    CustomRoles,
    declarePermissions({
      name: 'roles:manage',
      description: 'Create, change and delete custom roles',
    }),
  ],
  exports: [Roles, AccessChanges],
})
export class RolesModule {}
