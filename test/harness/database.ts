import pg from 'pg';

const server = JSON.parse(process.env.TEST_DATABASE);

const pools = new Map();

/** A new connection costs more than most queries, so each is wiped and kept for a moment. */
export async function query(url, sql, params = []) {
  if (!pools.has(url)) {
    const options = { connectionString: url, idleTimeoutMillis: 500, allowExitOnIdle: true };
    pools.set(
      url,
      new pg.Pool(options).on('error', () => undefined),
    );
  }

  const client = await pools.get(url).connect();
  try {
    const { rows } = await client.query(sql, params);
    await client.query('discard all');
    client.release();
    return rows;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** A database of the suite's own: migrated, unless `empty`. */
export async function createDatabase({ empty = false } = {}) {
  const name = `test_${crypto.randomUUID().replaceAll('-', '')}`;
  const template = empty ? 'template0' : 'migrated';
  await query(
    server.superuser,
    `create database ${name} template ${template} owner partywall_owner`,
  );

  const at = (url) => new URL(`/${name}`, url).href;
  const superuserUrl = at(server.superuser);

  return {
    name,
    runtimeUrl: at(server.DATABASE_URL),
    ownerUrl: at(server.DATABASE_OWNER_URL),
    superuserUrl,
    /** Sees and changes the rows of all tenants. */
    asSuperuser: (sql, params = []) => query(superuserUrl, sql, params),
    drop: () => query(server.superuser, `drop database ${name} with (force)`),
  };
}
