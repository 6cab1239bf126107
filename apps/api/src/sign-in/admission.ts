import { LockMode } from '@mikro-orm/core';
import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import type { Identity } from '@partywall/auth';
import {
  admits,
  EmailAddress,
  Invitation,
  Member,
  Name,
  RuleBroken,
  type Connection,
  type Profile,
  type Role,
} from '@partywall/domain';
import { Problem } from '@partywall/tenancy';
import { Connections } from '../connections/connections.js';
import { Identities } from '../connections/identities.js';
import { lockUntilCommit } from '../database/lock.js';
import { Matching } from '../directory/matching.js';
import { UnitOfWork } from '../events/unit-of-work.js';
import { Invitations } from '../invitations/invitations.js';
import { Limits } from '../plans/limits.js';
import { AccessChanges } from '../roles/access-changes.js';
import { Roles } from '../roles/roles.js';
import { DeactivatedMember } from './sign-in-record.js';

const FOR_UPDATE = { lockMode: LockMode.PESSIMISTIC_WRITE } as const;

/** Decides whether someone whom the provider vouches for is a member, or becomes one. */
@Injectable()
export class Admission {
  constructor(
    private readonly em: EntityManager,
    private readonly unitOfWork: UnitOfWork,
    private readonly roles: Roles,
    private readonly changes: AccessChanges,
    private readonly connections: Connections,
    private readonly identities: Identities,
    private readonly invitations: Invitations,
    private readonly limits: Limits,
    private readonly matching: Matching,
  ) {}

  async admit(identity: Identity, tokenHash?: string): Promise<Member> {
    // One person may arrive in two tabs at once.
    const alone = <T>(work: (connection: Connection) => Promise<T>) =>
      this.unitOfWork.run(async () => {
        await lockUntilCommit(this.em, `sign-in ${identity.issuer} ${identity.subject}`);
        return work(await this.connections.one(identity.connectionId));
      });

    // Committed apart, as what it finds may be the very reason to refuse them.
    const claim = await alone(async (connection) => {
      const found = await this.matching.claimOf(identity, connection);
      if (found) {
        await this.matching.join(identity, connection, found);
      }
      return found;
    }).catch(asRefusal);

    return alone(async (connection) => {
      const memberId = await this.identities.memberOf(identity);
      const member = memberId
        ? await this.#welcomeBack(memberId, identity, tokenHash)
        : await this.#letIn(identity, connection, tokenHash).catch(asRefusal);

      await this.identities.noteGroups(member.id, connection, identity);
      if (claim) {
        await this.matching.remember(identity, claim);
      }
      member.signIn();
      this.unitOfWork.attributeTo({ type: 'member', id: member.id });
      return member;
    });
  }

  /** Makes a member with no questions asked. For use inside a unit of work. */
  async enrol(
    identity: Identity,
    connection: Connection,
    roles: Role[],
    invitation?: Invitation,
  ): Promise<Member> {
    const { name, email = EmailAddress.parse(invitation?.email ?? '') } = profileOf(identity);
    const fallback =
      Name.salvage(invitation?.name ?? email?.value ?? identity.email ?? '') ??
      Name.of('New member');
    const member = new Member({ name: name ?? fallback, email }, roles, new Date());

    invitation?.accept(member, new Date());
    this.em.persist(member);
    await this.identities.add(member.id, connection, identity.subject);
    return member;
  }

  async #welcomeBack(memberId: string, identity: Identity, tokenHash?: string): Promise<Member> {
    const member = await this.em.findOneOrFail(Member, memberId, FOR_UPDATE);
    if (!member.active) {
      throw new DeactivatedMember(member.id);
    }

    const { name, email, roleIds } = member;
    member.updateProfile(profileOf(identity));

    const invitation = await this.#invitation(tokenHash);
    if (
      invitation &&
      (await this.#isUsable(invitation)) &&
      (await this.#addsAnything(invitation, member))
    ) {
      invitation.accept(member, new Date());
      member.grant(await this.roles.withIds(invitation.roleIds));
    }

    if (member.name !== name || member.email !== email || member.roleIds !== roleIds) {
      this.changes.announce();
    }
    return member;
  }

  async #letIn(identity: Identity, connection: Connection, tokenHash?: string): Promise<Member> {
    const invitation = await this.#invitation(tokenHash);
    if (invitation && (await this.#isUsable(invitation))) {
      return this.enrol(
        identity,
        connection,
        await this.roles.withIds(invitation.roleIds),
        invitation,
      );
    }

    const { joining } = connection;
    if (joining && admits(joining, identity)) {
      const roles = await this.roles.withIds(joining.roleIds);
      return this.limits.within('members', () => this.enrol(identity, connection, roles));
    }

    invitation?.ensureUsableAt(new Date());
    if (invitation) {
      throw new RuleBroken(
        'invitation_revoked',
        'Whoever made this invitation may no longer give what it offers.',
      );
    }
    throw new RuleBroken(
      'not_invited',
      tokenHash
        ? 'The link that you came with is not a current invitation of this organisation.'
        : 'Your provider knows you, but you are not a member of this organisation.',
    );
  }

  async #invitation(tokenHash?: string): Promise<Invitation | null> {
    return tokenHash ? this.em.findOne(Invitation, { tokenHash }, FOR_UPDATE) : null;
  }

  async #isUsable(invitation: Invitation): Promise<boolean> {
    return invitation.isUsableAt(new Date()) && this.invitations.isBacked(invitation);
  }

  /** Someone who tries out the link that they are about to send must not use it up. */
  async #addsAnything(
    { roleIds, lineIds, invitedBy }: Invitation,
    member: Member,
  ): Promise<boolean> {
    const isAdmin = (await this.roles.withIds(member.roleIds)).some((role) => role.isAdmin());
    const isNew = lineIds.length > 0 || roleIds.some((id) => !member.roleIds.includes(id));

    return isNew && !isAdmin && invitedBy !== member.id;
  }
}

/** An address that the provider has not verified may be anyone's, so mail must not go to it. */
function profileOf({ name, email, emailVerified }: Identity): Partial<Profile> {
  return {
    name: Name.salvage(name ?? ''),
    email: emailVerified ? EmailAddress.parse(email ?? '') : undefined,
  };
}

function asRefusal(error: unknown): never {
  throw error instanceof RuleBroken
    ? new Problem(403, error.code, `${error.message} Ask one of its admins.`)
    : error;
}
