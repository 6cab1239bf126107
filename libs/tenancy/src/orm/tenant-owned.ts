import { EntitySchema, type EntityMetadata, type EntitySchemaMetadata } from '@mikro-orm/core';
import { currentTenant } from '../context/scope.js';
import {
  POLICY_CONDITION,
  POLICY_NAME,
  TENANT_COLUMN,
  TENANT_FUNCTION,
  TENANT_PROPERTY,
} from '../database/names.js';

/**
 * Maps a class as owned by a tenant: adds a hidden `tenantId`, stamped on creation, and forced
 * row-level security. Declare keys and indexes as if there were one customer; generated
 * migrations put the tenant first in each. It takes what `new EntitySchema()` takes, or what `defineEntity()` gives.
 */
export function tenantOwned<Schema extends { readonly meta: object; init(): unknown }>(
  schema: Schema,
): Schema;
export function tenantOwned<T extends object>(mapping: EntitySchemaMetadata<T>): EntitySchema<T>;
export function tenantOwned(mapping: object): EntitySchema {
  // The overloads admit nothing else.
  const schema = EntitySchema.is(mapping)
    ? mapping
    : new EntitySchema({ ...(mapping as EntitySchemaMetadata<object>) });

  schema.meta.rowLevelSecurity = 'force';
  schema.meta.policies = [
    { name: POLICY_NAME, using: POLICY_CONDITION, check: POLICY_CONDITION },
    ...schema.meta.policies,
  ];

  // The class has no such field, which is the point; the ORM keeps it on the instance.
  schema.addProperty(TENANT_PROPERTY as never, 'uuid', {
    fieldName: TENANT_COLUMN,
    hidden: true,
    onCreate: () => currentTenant().id,
    // Stamps the rows that raw SQL inserts.
    defaultRaw: TENANT_FUNCTION,
  });
  return schema;
}

export function isTenantOwned(meta: Pick<EntityMetadata, 'properties'>): boolean {
  return TENANT_PROPERTY in meta.properties;
}
