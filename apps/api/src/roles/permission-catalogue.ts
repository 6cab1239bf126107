import { Injectable, type OnApplicationBootstrap, type Provider } from '@nestjs/common';
import { RouteTable } from '@partywall/auth';
import type { Permission } from '@partywall/domain';
import { invalidField } from '../http/fields.js';

/** Every permission that a feature has declared. */
@Injectable()
export class PermissionCatalogue implements OnApplicationBootstrap {
  readonly #permissions: Permission[] = [];

  constructor(private readonly routeTable: RouteTable) {}

  all(): readonly Permission[] {
    return this.#permissions;
  }

  add(permissions: readonly Permission[]): void {
    this.#permissions.push(...permissions);
    this.#permissions.sort((one, other) => one.name.localeCompare(other.name));
  }

  /** For the `permissions` field of a request. */
  ensureDeclared(names: readonly string[]): void {
    const unknown = names.find((wanted) => !this.#permissions.some(({ name }) => name === wanted));

    if (unknown !== undefined) {
      throw invalidField(
        'permissions',
        `There is no permission "${unknown}".`,
        'unknown_permission',
      );
    }
  }

  /** A misspelt permission would lock everyone out of a route, admins too. */
  onApplicationBootstrap(): void {
    const declared = new Set(this.#permissions.map(({ name }) => name));

    for (const { handler, rules } of this.routeTable.routes()) {
      for (const rule of rules) {
        if (rule.kind === 'permission' && !declared.has(rule.permission)) {
          throw new Error(`${handler} requires "${rule.permission}", which no module declares.`);
        }
      }
    }
  }
}

/** Goes among a module's providers. */
export function declarePermissions(...permissions: Permission[]): Provider {
  return {
    provide: Symbol('permissions'),
    inject: [PermissionCatalogue],
    useFactory: (catalogue: PermissionCatalogue) => {
      catalogue.add(permissions);
      return permissions;
    },
  };
}
