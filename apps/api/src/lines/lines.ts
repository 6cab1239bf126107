import { LockMode } from '@mikro-orm/core';
import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Invitation, Line, Member, type LineLimits, type Name } from '@partywall/domain';
import { UnitOfWork } from '../events/unit-of-work.js';
import { notFound } from '../http/fields.js';
import { LiveFeeds } from '../live/live-feeds.js';
import type { LineChanges, LineView } from './line.schemas.js';

@Injectable()
export class Lines implements OnModuleInit {
  constructor(
    private readonly em: EntityManager,
    private readonly unitOfWork: UnitOfWork,
    private readonly live: LiveFeeds,
  ) {}

  onModuleInit(): void {
    this.live.show(
      'tenant.restored',
      'line.opened',
      'line.renamed',
      'line.crew_joined',
      'line.crew_left',
      'line.archived',
    );
    this.unitOfWork.on('member.erased', ({ subjectId }) => this.#unseat(subjectId));
    this.unitOfWork.on('member.merged', ({ subjectId, data }) =>
      this.#unseat(subjectId, data.memberId),
    );
    this.unitOfWork.on('invitation.accepted', ({ subjectId, data }) =>
      this.#seat(subjectId, data.memberId),
    );
  }

  open(name: Name, limits: LineLimits = {}): Promise<LineView> {
    return this.unitOfWork.run(() => {
      const line = new Line(name);
      line.setLimits(limits);
      this.em.persist(line);

      const { id, remindAfterMinutes, allowedMinutes } = line;
      return {
        id,
        name: line.name,
        remindAfterMinutes,
        allowedMinutes,
        status: 'running',
        crew: [],
      };
    });
  }

  change(id: string, { name, ...limits }: LineChanges): Promise<void> {
    return this.unitOfWork.run(async () => {
      const line = await this.#line(id);
      if (name) {
        line.rename(name);
      }
      line.setLimits(limits);
    });
  }

  archive(id: string): Promise<void> {
    return this.unitOfWork.run(async () => {
      (await this.#line(id)).archive();
    });
  }

  addToCrew(id: string, memberId: string): Promise<void> {
    return this.unitOfWork.run(async () => {
      (await this.#line(id)).addToCrew(await this.#member(memberId));
    });
  }

  removeFromCrew(id: string, memberId: string): Promise<void> {
    return this.unitOfWork.run(async () => {
      (await this.#line(id)).removeFromCrew(await this.#member(memberId));
    });
  }

  /** A line that has since been archived, or has filled up, must not keep the person from joining. */
  async #seat(invitationId: string, memberId: string): Promise<void> {
    const { lineIds } = await this.em.findOneOrFail(Invitation, invitationId);
    const lines = await this.em.find(
      Line,
      { id: lineIds, archived: false },
      { lockMode: LockMode.PESSIMISTIC_WRITE, orderBy: { id: 'asc' } },
    );

    for (const line of lines.filter((candidate) => candidate.hasRoomOnCrew())) {
      line.addToCrew(await this.#member(memberId));
    }
  }

  async #unseat(memberId: string, successorId?: string): Promise<void> {
    const options = { lockMode: LockMode.PESSIMISTIC_WRITE, orderBy: { id: 'asc' } } as const;

    for (const line of await this.em.find(Line, { crewIds: { $contains: [memberId] } }, options)) {
      line.removeFromCrew(await this.#member(memberId));

      const successor = successorId ? await this.#member(successorId) : undefined;
      if (successor?.active) {
        line.addToCrew(successor);
      }
    }
  }

  /** Locked, so that two people who edit one crew at once both succeed. */
  #line(id: string): Promise<Line> {
    return this.em.findOneOrFail(
      Line,
      { id, archived: false },
      { lockMode: LockMode.PESSIMISTIC_WRITE, failHandler: () => notFound('line') },
    );
  }

  #member(id: string): Promise<Member> {
    return this.em.findOneOrFail(Member, id, { failHandler: () => notFound('member') });
  }
}
