import { z } from 'zod';
import { lineOfText } from '../http/fields.js';
import { pageQuery } from '../http/paging.js';
import { roleName, roleNames } from '../roles/role.schemas.js';

const person = z.object({ id: z.string(), name: z.string(), email: z.string().nullable() });
const names = z.array(z.string());

export const memberView = person
  .extend({
    roles: names.describe('Given by hand.'),
    mappedRoles: names.describe("From a provider's groups."),
    active: z.boolean(),
    erased: z.boolean(),
    joinedAt: z.iso.datetime(),
  })
  .meta({ id: 'Member' });
export type MemberView = z.output<typeof memberView>;

const grant = z.object({
  role: z.string(),
  group: z.string().nullable().describe('Null for a role that was given by hand.'),
  source: z.string().nullable().describe('Where the group is from.'),
});
export type Grant = z.output<typeof grant>;

export const memberDetail = memberView
  .extend({
    permissions: z.array(
      z.object({ name: z.string(), description: z.string(), because: z.array(grant) }),
    ),
    signsInThrough: names.describe('The connections at which they have an account.'),
  })
  .meta({ id: 'MemberDetail' });
export type MemberDetail = z.output<typeof memberDetail>;

export const sessionView = z
  .object({
    id: z.string(),
    startedAt: z.iso.datetime(),
    endsAt: z.iso.datetime(),
    userAgent: z.string(),
    isCurrent: z.boolean(),
  })
  .meta({ id: 'Session' });
export type SessionView = z.output<typeof sessionView>;

export const meView = person
  .extend({
    tenant: z.object({
      slug: z.string(),
      name: z.string(),
      timeZone: z.string(),
      sandbox: z.boolean(),
    }),
    roles: names,
    permissions: names,
    features: names.describe('Those that the operator has not switched off.'),
    supportUntil: z.iso
      .datetime()
      .nullable()
      .describe('Set for an operator who is here on support access.'),
  })
  .meta({ id: 'Me' });
export type MeView = z.output<typeof meView>;

export const memberQuery = pageQuery.extend({
  search: lineOfText(100)
    .optional()
    .describe('Words, all of which are in the name or the address.'),
  role: roleName.optional().describe('Only those who were given this role by hand.'),
  holds: roleName.optional().describe('Only those who hold this role, by hand or through a group.'),
  active: z.stringbool().optional(),
});
export type MemberQuery = z.output<typeof memberQuery>;

export const roleAssignment = z.object({ roles: roleNames });
export type RoleAssignment = z.output<typeof roleAssignment>;
