import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { z } from 'zod';
import type { LogEntry } from '../events/chain.js';
import { UnitOfWork } from '../events/unit-of-work.js';
import { notFound } from '../http/fields.js';
import { defineJob } from '../jobs/job.js';
import { Jobs } from '../jobs/jobs.js';
import { organisation } from '../organisation.js';

/** Sends whatever is due at one webhook. */
export const DELIVER = defineJob('webhook.deliver', z.object({ webhookId: z.string() }));
export const TIDY_DELIVERIES = defineJob('webhook.tidy', z.object({}), { retries: 3 });

const NOW = `date_trunc('milliseconds', now())`;

/** What someone asks for by hand goes before the backlog. */
const first = (webhookId: string) =>
  `least(${NOW}, (select min(due_at) - interval '1 ms' from app.webhook_deliveries where webhook_id = ${webhookId}))`;

const ADD = `
  with added as (
    insert into app.webhook_deliveries (webhook_id, sequence, by_hand, due_at)
    select w.id, e.sequence, e.type = 'webhook.tested',
           case when e.type = 'webhook.tested' then ${first('w.id')} else ${NOW} end
    from app.webhooks w join app.events e on e.sequence between ? and ?
    where case when e.type = 'webhook.tested' then e.subject_id = w.id
               when e.type = 'webhook.created' and e.subject_id = w.id then false
               else w.event_types = '{}' or e.type = any(w.event_types) end
    returning webhook_id, by_hand
  )
  select distinct webhook_id as "webhookId" from added join app.webhooks w on w.id = webhook_id
  where by_hand or w.paused_because is null`;

/** What is owed to each webhook. A delivery is made in the transaction of its event, so none can be missed. */
@Injectable()
export class Deliveries implements OnModuleInit {
  constructor(
    private readonly em: EntityManager,
    private readonly unitOfWork: UnitOfWork,
    private readonly jobs: Jobs,
  ) {}

  onModuleInit(): void {
    this.unitOfWork.onLogged('partywall.has_webhooks()', (entries) => this.#add(entries));
    this.jobs.handle(TIDY_DELIVERIES, () => this.#tidy());
    this.jobs.repeat(TIDY_DELIVERIES, '37 3 * * *');
  }

  /** After a pause: all that is pending is due now, with all its retries ahead of it. */
  async startAfresh(webhookId: string): Promise<void> {
    await this.em.execute('update app.webhooks set failing_since = null where id = ?', [webhookId]);
    await this.em.execute(
      `update app.webhook_deliveries set failures = 0, due_at = ${NOW}
       where webhook_id = ? and due_at is not null`,
      [webhookId],
    );
    await this.jobs.queue(DELIVER, { webhookId });
  }

  /** Answers the event's sequence number. */
  async sendAgain(webhookId: string, eventId: string): Promise<number> {
    const [found] = await this.em.execute<{ sequence: number }[]>(
      `update app.webhook_deliveries d
       set status = 'pending', by_hand = true, failures = 0, due_at = ${first('d.webhook_id')}
       from app.events e where e.sequence = d.sequence and d.webhook_id = ? and e.id = ?
       returning d.sequence::float8`,
      [webhookId, eventId],
    );
    if (!found) {
      throw notFound('delivery');
    }

    await this.jobs.queue(DELIVER, { webhookId });
    return found.sequence;
  }

  async forget(webhookId: string): Promise<void> {
    await this.em.execute('delete from app.webhook_deliveries where webhook_id = ?', [webhookId]);
  }

  async #add(entries: readonly LogEntry[]): Promise<void> {
    if (organisation().sandbox) {
      return;
    }

    const range = [entries.at(0)?.sequence, entries.at(-1)?.sequence];
    await this.jobs.queueEach(DELIVER, await this.em.execute<{ webhookId: string }[]>(ADD, range));
  }

  /** Also restarts a webhook whose job has been lost, as to an operator who discarded it. */
  async #tidy(): Promise<void> {
    await this.em.execute(
      `delete from app.webhook_deliveries d
       where not exists (select from app.webhooks where id = webhook_id)
          or greatest(created_at, due_at) < now() - interval '30 days'`,
    );
    const waiting = await this.em.execute<{ webhookId: string }[]>(
      `select distinct webhook_id as "webhookId" from app.webhook_deliveries where due_at is not null`,
    );
    await this.jobs.queueEach(DELIVER, waiting);
  }
}
