import { LockMode } from '@mikro-orm/core';
import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import type { Identity } from '@partywall/auth';
import { eventAbout, Member, textClaimOf, type Connection } from '@partywall/domain';
import { Identities } from '../connections/identities.js';
import { foldCase } from '../database/fold.js';
import { UnitOfWork } from '../events/unit-of-work.js';
import { AccessChanges } from '../roles/access-changes.js';
import { Roles } from '../roles/roles.js';
import { DirectoryPolicies } from './directory-policies.js';
import {
  directoryUserMapping,
  leaverMapping,
  type DirectorySettings,
  type DirectoryUser,
} from './directory.mappings.js';

/** The value of the claim that a policy names. */
interface Claim {
  readonly policy: DirectorySettings;
  readonly value: string;
}

/**
 * Joins the directory's users to accounts at the provider, by the claim that the admin chose. Either may
 * come first, and the result must be one member, or deactivating the user would leave the account in.
 * Each method is for use inside a unit of work.
 */
@Injectable()
export class Matching {
  constructor(
    private readonly em: EntityManager,
    private readonly unitOfWork: UnitOfWork,
    private readonly policies: DirectoryPolicies,
    private readonly identities: Identities,
    private readonly roles: Roles,
    private readonly changes: AccessChanges,
  ) {}

  /** The member who has signed in as this new user before, if any. */
  async memberFor(
    user: Pick<DirectoryUser, 'userName' | 'externalId'>,
    policy: DirectorySettings,
  ): Promise<string | undefined> {
    const value = user[policy.attribute];
    const isBySubject = policy.claim === 'sub' && policy.attribute === 'externalId';

    const found = await this.em.execute<{ memberId: string }[]>(
      `select member_id as "memberId" from app.identities i
       where issuer = (select issuer from app.connections where id = ?)
         and ${isBySubject ? 'subject' : 'directory_key'} = ?
         and not exists (select from app.directory_users where member_id = i.member_id)`,
      [policy.connectionId, isBySubject || value === null ? value : keyOf(policy, value)],
    );
    return found.length === 1 ? found[0]?.memberId : undefined;
  }

  /** Before a user is changed: their account may be known by now, as another member's. */
  async rematch(
    user: DirectoryUser,
    details: Pick<DirectoryUser, 'userName' | 'externalId'> = user,
  ): Promise<void> {
    const memberId = await this.memberFor(details, await this.policies.current());
    if (memberId) {
      await this.#merge(user, memberId);
    }
  }

  /** Before a user is deleted: an account that turns up later is still theirs, but their name may be given to another. */
  async part(user: DirectoryUser): Promise<void> {
    const policy = await this.policies.current();
    const value = user[policy.attribute];

    if (value !== null && !(await this.identities.hasAny(user.memberId))) {
      await this.em.upsert(leaverMapping, {
        directoryKey: keyOf(policy, value),
        memberId: user.memberId,
      });
    } else if (policy.attribute === 'userName') {
      await this.em.execute('update app.identities set directory_key = null where member_id = ?', [
        user.memberId,
      ]);
    }
  }

  async forget(memberId: string): Promise<void> {
    await this.em.nativeDelete(leaverMapping, { memberId });
  }

  /** At sign-in: what the directory would know this account by, if it knows this connection's at all. */
  async claimOf(identity: Identity, connection: Connection): Promise<Claim | undefined> {
    const policy = await this.policies.current();
    const value = policy.connectionId === connection.id && textClaimOf(identity, policy.claim);
    return value ? { policy, value } : undefined;
  }

  /** Gives the account to the member who was provisioned for it, if there is one. */
  async join(identity: Identity, connection: Connection, claim: Claim): Promise<void> {
    const knownId = await this.identities.memberOf(identity);
    const found = await this.#provisionedAs(claim);
    if (!found || found.memberId === knownId) {
      return;
    }

    await this.roles.lockAccess();
    if (!(await this.em.refresh(found))) {
      return;
    }
    this.unitOfWork.attributeTo({ type: 'directory', id: null });
    await this.em.nativeDelete(leaverMapping, {
      directoryKey: keyOf(claim.policy, claim.value),
    });

    if (!knownId) {
      await this.identities.link(found.memberId, connection, identity.subject);
    } else if ('userName' in found) {
      await this.#merge(found, knownId);
    } else {
      await this.#switchOff(await this.#member(knownId));
    }
  }

  /** So that a member who signs in today is recognised if the directory names them tomorrow. */
  async remember({ issuer, subject }: Identity, { policy, value }: Claim): Promise<void> {
    await this.em.execute(
      'update app.identities set directory_key = ? where issuer = ? and subject = ?',
      [keyOf(policy, value), issuer, subject],
    );
  }

  /** A value that two users share names neither. */
  async #provisionedAs({ policy, value }: Claim) {
    const where =
      policy.attribute === 'userName' ? { userNameFolded: foldCase(value) } : { externalId: value };
    const users = await this.em.find(directoryUserMapping, where, { limit: 2 });

    if (users.length === 0) {
      return this.em.findOne(leaverMapping, { directoryKey: keyOf(policy, value) });
    }
    return users.length === 1 ? users[0] : undefined;
  }

  /** The user was provisioned as a new member, as nothing showed until now that they were one already. */
  async #merge(user: DirectoryUser, memberId: string): Promise<void> {
    const isTaken = (await this.em.count(directoryUserMapping, { memberId })) > 0;
    if (isTaken || (await this.identities.hasAny(user.memberId))) {
      return;
    }

    const double = await this.#member(user.memberId);
    const member = await this.#member(memberId);
    const { roleIds: usual } = await this.policies.current();

    user.memberId = memberId;
    member.grant(await this.roles.withIds(double.roleIds.filter((id) => !usual.includes(id))));
    double.mergeInto(member);
    await this.unitOfWork.record([eventAbout(memberId, 'member.provisioned', {})]);
    this.changes.announce();

    if (!user.active) {
      await this.#switchOff(member);
    }
  }

  async #switchOff(member: Member): Promise<void> {
    const leadership = await this.roles.leadershipBeside(member);

    if (!member.isLastAdmin(leadership)) {
      member.deactivate(leadership);
      this.changes.announce();
    }
  }

  #member(id: string): Promise<Member> {
    return this.em.findOneOrFail(Member, id, { lockMode: LockMode.PESSIMISTIC_WRITE });
  }
}

/** Names the claim too, so that what one claim said never passes for another. */
function keyOf({ claim, attribute }: DirectorySettings, value: string): string {
  return JSON.stringify([claim, attribute, attribute === 'userName' ? foldCase(value) : value]);
}
