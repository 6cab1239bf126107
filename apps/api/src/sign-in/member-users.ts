import { Injectable } from '@nestjs/common';
import type { Identity, Trial, TrialOutcome, User, UserStore } from '@partywall/auth';
import type { Member, Role } from '@partywall/domain';
import { TenantPlane, type Problem } from '@partywall/tenancy';
import { KeyUsers } from '../api-keys/key-users.js';
import { Trials } from '../connections/trials.js';
import { grantsOf } from '../roles/grants.js';
import { Roles } from '../roles/roles.js';
import { SupportAccess } from '../support/support-access.js';
import { Admission } from './admission.js';
import { DeactivatedMember, SignInRecord } from './sign-in-record.js';

type Claims = Required<Pick<User, 'id' | 'name' | 'sessionEpoch' | 'endedSessions'>> & {
  email: string | null;
  roles: Pick<Role, 'name' | 'permissions'>[];
};

const CLAIMS = `
  select m.id, m.name, m.email, m.session_epoch as "sessionEpoch",
         array(select id from app.ended_sessions where user_id = m.id) as "endedSessions",
         (select coalesce(json_agg(json_build_object('name', name, 'permissions', permissions) order by name), '[]')
          from app.roles where id = any(array(select role_id from (${grantsOf('m')}) g))) as roles
  from app.members m where m.id = ? and m.active`;

/** Members, programs, and operators on support access, as the auth library asks for them. */
@Injectable()
export class MemberUsers implements UserStore {
  constructor(
    private readonly plane: TenantPlane,
    private readonly admission: Admission,
    private readonly roles: Roles,
    private readonly record: SignInRecord,
    private readonly trials: Trials,
    private readonly support: SupportAccess,
    private readonly keys: KeyUsers,
  ) {}

  async admit(identity: Identity, invitationHash?: string): Promise<User> {
    return this.userOf(await this.admission.admit(identity, invitationHash));
  }

  /** One statement, as every node asks it of every active member every two minutes. */
  async findById(id: string): Promise<User | undefined> {
    const [member] = await this.plane.shortcuts.select<Claims>(CLAIMS, [id]);
    if (!member) {
      return this.support.visitorUnder(id);
    }

    const { roles, email, ...rest } = member;
    return {
      ...rest,
      kind: 'member',
      email: email ?? undefined,
      roles: roles.map(({ name }) => name),
      permissions: this.roles.permissionsOf(roles),
    };
  }

  onSessionsEnded(
    sessions: readonly { userId: string; id: string; endsAt: number }[],
  ): Promise<void> {
    return this.record.sessionsEnded(sessions);
  }

  findByToken(token: string, path: string): Promise<User | undefined> {
    return this.keys.find(token, path);
  }

  onSignInRefused(refusal: Problem): Promise<void> {
    return this.record.refused(refusal);
  }

  onTrial(user: User, trial: Trial, outcome: TrialOutcome): Promise<string> {
    return this.trials.conclude(user, trial, outcome);
  }

  async onSignOut({ id, kind }: User): Promise<void> {
    if (kind === 'member') {
      await this.record.signedOut(id);
    }
  }

  onProviderSignOut(memberId: string): Promise<void> {
    return this.record.signedOutByProvider(memberId);
  }

  /** Of someone who has just been admitted, and whom an admin may have shut out since. */
  async userOf({ id }: Member): Promise<User> {
    const user = await this.findById(id);
    if (!user) {
      throw new DeactivatedMember(id);
    }
    return user;
  }
}
