import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Line, Member, NOTICES, type Notice } from '@partywall/domain';
import { v5 as uuidV5 } from 'uuid';
import { z } from 'zod';
import { Contacts } from '../../contact/contacts.js';
import { UnitOfWork } from '../../events/unit-of-work.js';
import { defineJob, type Run } from '../../jobs/job.js';
import { Jobs } from '../../jobs/jobs.js';
import { Mailer } from '../../mail/mailer.js';
import { Roles } from '../../roles/roles.js';
import { StopQueries } from '../stop-queries.js';
import type { StopDetail } from '../stop.schemas.js';
import { letterAbout } from './letters.js';
import { isNews } from './news.js';

const news = z.object({ notice: z.enum(NOTICES), stopId: z.string() });

/** One job in the stop's own transaction, however large the crew, and from it one per reader. */
export const TELL_CREW = defineJob('stop.tell-crew', news);
export const TELL_MEMBER = defineJob('stop.mail', news.extend({ memberId: z.string() }));

const OCCASIONS = {
  'line.stopped': 'stop',
  'line.resumed': 'resume',
  'stop.reminder_sent': 'reminder',
} as const;

/** Mails the rest of a line's crew. */
@Injectable()
export class Notices implements OnModuleInit {
  constructor(
    private readonly em: EntityManager,
    private readonly unitOfWork: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly mailer: Mailer,
    private readonly queries: StopQueries,
    private readonly contacts: Contacts,
    private readonly roles: Roles,
  ) {}

  onModuleInit(): void {
    for (const type of ['line.stopped', 'line.resumed', 'stop.reminder_sent'] as const) {
      this.unitOfWork.on(type, async ({ data }) => {
        if (isNews(data)) {
          await this.jobs.queue(TELL_CREW, { notice: OCCASIONS[type], stopId: data.stopId });
        }
      });
    }

    // A restore can take the stop away while a job waits, and then there is nothing to tell.
    this.jobs.handle(TELL_CREW, async ({ notice, stopId }, run) => {
      const stop = await this.queries.find(stopId);
      if (stop) {
        await this.#tellCrew(notice, stop, run);
      }
    });
    this.jobs.handle(TELL_MEMBER, async ({ notice, stopId, memberId }, run) => {
      const stop = await this.queries.find(stopId);
      if (stop) {
        await this.#tell(memberId, notice, stop, run);
      }
    });
  }

  async #tellCrew(notice: Notice, stop: StopDetail, run: Run): Promise<void> {
    const { crewIds } = await this.em.findOneOrFail(Line, stop.lineId);

    await this.unitOfWork.run(async () => {
      for (const memberId of crewIds.filter((id) => id !== causedBy(notice, stop))) {
        await this.jobs.queue(
          TELL_MEMBER,
          { notice, stopId: stop.id, memberId },
          { id: uuidV5(memberId, run.id) },
        );
      }
    });
  }

  /** Asks now, not when the job was queued, whether the member wants the mail and may have it. */
  async #tell(memberId: string, notice: Notice, stop: StopDetail, run: Run): Promise<void> {
    const member = await this.em.findOneOrFail(Member, memberId);
    const mayRead = (await this.roles.authorityOf(member)).has('lines:read');
    if (!member.email || !member.notices.includes(notice) || !mayRead) {
      return;
    }

    const reach = await this.contacts.reachOf(causedBy(notice, stop));
    await this.mailer.send({ to: member.email, ...letterAbout(notice, stop, reach) }, run);
  }
}

function causedBy(notice: Notice, { stoppedBy, resumedBy }: StopDetail): string {
  return (notice === 'resume' && resumedBy ? resumedBy : stoppedBy).id;
}
