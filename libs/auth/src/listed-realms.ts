import { Problem, type Tenant } from '@partywall/tenancy';
import { z } from 'zod';
import type { RealmStores } from './auth-options.js';
import type { Connection, User } from './stores.js';

/** A tenant with its one provider, and all who may come in through it. */
export interface ListedRealm extends Tenant {
  readonly connection: Omit<Connection, 'id'>;
  /** `subject` is the `sub` that the provider gives them. */
  readonly users: readonly {
    readonly subject: string;
    readonly name: string;
    readonly roles: readonly string[];
  }[];
}

/**
 * Gives `AuthOptions.tenants` for tenants and users that are known at start-up, as from a file. `roles` holds
 * each role's permissions. Throws if an entry is malformed or names an unknown role.
 */
export function listedRealms(
  tenants: readonly ListedRealm[],
  roles: Readonly<Record<string, readonly string[]>>,
): (tenant: Tenant) => RealmStores {
  const filled = z.string().min(1);
  const entry = z.object({
    connection: z.object({ issuer: z.url(), clientId: filled, clientSecret: filled }),
    users: z.array(
      z.object({ subject: filled, name: filled, roles: z.array(z.enum(Object.keys(roles))) }),
    ),
  });

  const realms = new Map<string, RealmStores>();
  for (const tenant of tenants) {
    const { error } = entry.safeParse(tenant);
    if (error) {
      throw new TypeError(
        `The tenant ${tenant.slug} is not listed rightly.\n${z.prettifyError(error)}`,
      );
    }
    realms.set(tenant.id, storesOf(tenant, roles));
  }

  return ({ id }) => {
    const realm = realms.get(id);
    if (!realm) {
      throw new Problem(404, 'unknown_connection', 'No way to sign in is set up here.');
    }
    return realm;
  };
}

function storesOf(
  tenant: ListedRealm,
  permissionsOf: Readonly<Record<string, readonly string[]>>,
): RealmStores {
  const connection = { ...tenant.connection, id: 'default' };
  // With the issuer in it, a change of provider ends the sessions of the one before.
  const idOf = (issuer: string, subject: string) => `${issuer}#${subject}`;

  const users = new Map<string, User>();
  for (const { subject, name, roles } of tenant.users) {
    const id = idOf(connection.issuer, subject);
    const permissions = new Set(roles.flatMap((role) => permissionsOf[role] ?? []));
    users.set(id, { id, name, roles, permissions: [...permissions] });
  }

  return {
    connections: {
      find: (id = connection.id) => Promise.resolve(id === connection.id ? connection : undefined),
      findByIssuer: (issuer) => Promise.resolve(issuer === connection.issuer ? [connection] : []),
    },
    users: {
      findById: (id) => Promise.resolve(users.get(id)),
      admit({ issuer, subject }) {
        const user = users.get(idOf(issuer, subject));
        const message = `The account ${subject} is not listed for ${tenant.name}.`;
        return user
          ? Promise.resolve(user)
          : Promise.reject(new Problem(403, 'not_a_member', message));
      },
    },
  };
}
