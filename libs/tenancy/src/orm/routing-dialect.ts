import { PostgresDialect, type PostgresPoolClient } from 'kysely';
import Cursor from 'pg-cursor';
import { currentTenantOrNone } from '../context/scope.js';
import { DEFAULT_DATABASE, type DatabasePools } from '../pools/database-pools.js';
import { ThriftyClient } from './thrifty-client.js';

/** Lets one ORM serve all databases: each connection is to that of the tenant in context. */
export function routingDialect(pools: DatabasePools): PostgresDialect {
  const connect = () => {
    const tenant = currentTenantOrNone();
    const lease = () => pools.lease(tenant?.database ?? DEFAULT_DATABASE, tenant?.id);

    // Kysely types the two forms of query() as overloads, which one implementation cannot satisfy.
    return Promise.resolve(
      new ThriftyClient(lease, pools.silenceMs) as unknown as PostgresPoolClient,
    );
  };

  return new PostgresDialect({
    cursor: Cursor,
    pool: { connect, end: () => pools.close(), options: {} },
  });
}
