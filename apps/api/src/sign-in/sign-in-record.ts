import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { eventAbout } from '@partywall/domain';
import { Problem, TenantSharedStore } from '@partywall/tenancy';
import { UnitOfWork } from '../events/unit-of-work.js';
import { organisation } from '../organisation.js';

const REFUSALS_PER_HOUR = 30;

/** A refusal of someone whom we know. */
export class DeactivatedMember extends Problem {
  constructor(readonly memberId: string) {
    super(403, 'member_deactivated', 'An admin has deactivated your membership here.');
  }
}

/** Puts sign-outs and refused sign-ins in the log. */
@Injectable()
export class SignInRecord {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: TenantSharedStore,
    private readonly em: EntityManager,
  ) {}

  async sessionsEnded(
    sessions: readonly { userId: string; id: string; endsAt: number }[],
  ): Promise<void> {
    for (const { userId, id, endsAt } of sessions) {
      await this.em.execute(
        `with lapsed as (delete from app.ended_sessions where user_id = :userId and until < now() and id <> :id)
         insert into app.ended_sessions (user_id, id, until) values (:userId, :id, :until) on conflict do nothing`,
        { userId, id, until: new Date(endsAt) },
      );
    }
  }

  signedOut(memberId: string): Promise<void> {
    return this.unitOfWork.record([eventAbout(memberId, 'member.signed_out', {})]);
  }

  signedOutByProvider(memberId: string): Promise<void> {
    return this.unitOfWork.record([
      eventAbout(memberId, 'member.sessions_ended', { by: 'provider', all: false }),
    ]);
  }

  /** Anyone can get refused, and the log is for ever, so only so many are kept. */
  async refused(refusal: Problem): Promise<void> {
    const memberId = refusal instanceof DeactivatedMember ? refusal.memberId : null;
    // Counted apart, so that strangers cannot crowd out what happens to members.
    const count = await this.store.increment(`refused-sign-ins:${memberId ?? ''}`, 3_600_000);
    const { id } = organisation();

    if (count <= REFUSALS_PER_HOUR) {
      await this.unitOfWork.record([
        eventAbout(memberId ?? id, 'sign_in.refused', { reason: refusal.code, memberId }),
      ]);
    } else if (count === REFUSALS_PER_HOUR + 1) {
      await this.unitOfWork.record([
        eventAbout(id, 'sign_in.refusals_muted', { limit: REFUSALS_PER_HOUR }),
      ]);
    }
  }
}
