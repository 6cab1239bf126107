import { TENANT_FUNCTION, TENANT_SETTING } from './names.js';

/**
 * Makes what the policies call, unless the database has it. After a transaction a local setting reads as '',
 * and not as null. It is one line because MikroORM splits SQL at line ends.
 */
export const CREATE_TENANT_FUNCTION = `
  do $do$ begin if to_regprocedure('${TENANT_FUNCTION}') is null then
    create schema if not exists partywall;
    grant usage on schema partywall to public;
    create function ${TENANT_FUNCTION} returns uuid language plpgsql stable parallel safe as $body$
      declare id text := pg_catalog.current_setting('${TENANT_SETTING}', true);
      begin
        if id is null or id = '' then
          raise exception 'No tenant is set for this transaction' using errcode = 'insufficient_privilege';
        end if;
        return id::uuid;
      end $body$;
  end if; end $do$;`
  .trim()
  .replace(/\s+/g, ' ');
