import { Module } from '@nestjs/common';
import { MailModule } from '../mail/mail.module.js';
import { declarePermissions } from '../roles/permission-catalogue.js';
import { Courier } from './courier.js';
import { Deliveries } from './deliveries.js';
import { PauseNotices } from './pause-notices.js';
import { WebhookQueries } from './webhook-queries.js';
import { WebhooksController } from './webhooks.controller.js';
import { Webhooks } from './webhooks.js';

@Module({
  imports: [MailModule],
  controllers: [WebhooksController],
  providers: [
    Webhooks,
    WebhookQueries,
    Deliveries,
    Courier,
    PauseNotices,
    declarePermissions({
      name: 'webhooks:manage',
      description: 'Set up webhooks; also needs the permission to read the audit trail',
    }),
  ],
})
export class WebhooksModule {}
