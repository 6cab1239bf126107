/**
 * SQL for the roles that members hold through a group, at a provider or in the directory.
 * Mappings are joined as they are now, so changing one holds at once, with no sign-in.
 */
export const GROUP_GRANTS = `
  select i.member_id, (mapping->>'roleId')::uuid as role_id, mapping->>'group' as group_name, c.name as source
  from app.identities i
  join app.connections c on c.id = i.connection_id, jsonb_array_elements(c.group_mappings) as mapping
  where mapping->>'group' = any(i.groups)
  union all
  select du.member_id, unnest(dg.role_ids), dg.display_name, 'the directory'
  from app.directory_users du
  join app.directory_memberships dm on dm.user_id = du.id
  join app.directory_groups dg on dg.id = dm.group_id`;

/** SQL for every reason that a member holds a role: by hand, or through a group. */
export function grantsOf(member: string): string {
  return `
    select unnest(${member}.role_ids) as role_id, null as group_name, null as source
    union all
    select role_id, group_name, source from (${GROUP_GRANTS}) mapped where member_id = ${member}.id`;
}

/** SQL for the names of the roles whose ids are in an array. */
export function roleNamesIn(ids: string): string {
  return `array(select r.name from app.roles r where r.id = any(${ids}) order by r.name)`;
}

export function mappedRoleNamesOf(member: string): string {
  return roleNamesIn(`array(select role_id from (${grantsOf(member)}) g where source is not null)`);
}
