import { Get, Post } from '@nestjs/common';
import { Answers } from '../http/answers.js';
import { operationView, type OperationView } from '../operations/operation.schemas.js';
import { masterKeyStatus, type MasterKeyStatus } from '../operations/result.schemas.js';
import { OperatorRoutes } from '../operators/operator-routes.js';
import { SlugParam } from '../tenants/tenant.controller.js';
import { Rotations } from './rotations.js';

@OperatorRoutes('')
export class RotationController {
  constructor(private readonly rotations: Rotations) {}

  @Get('master-key')
  @Answers(200, 'How much is wrapped under the present master key', masterKeyStatus)
  status(): Promise<MasterKeyStatus> {
    return this.rotations.masterKeyStatus();
  }

  @Post('master-key/rotate')
  @Answers(202, 'Wrap everything under the present master key', operationView)
  rotateMasterKey(): Promise<OperationView> {
    return this.rotations.rotateMasterKey();
  }

  @Post('tenants/:slug/rotate-key')
  @Answers(202, 'Give a tenant a new key, and encrypt its secrets under it', operationView)
  rotateTenantKey(@SlugParam() slug: string): Promise<OperationView> {
    return this.rotations.rotateTenantKey(slug);
  }
}
