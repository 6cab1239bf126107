import { hash } from 'node:crypto';
import type { EntityManager } from '@mikro-orm/postgresql';

/** Not prepared here, prepared already, and prepared for columns that a migration has changed since. */
const START_OVER = ['26000', '42P05', '0A000'];

/**
 * For the few reads that cost more to plan than to run. PostgreSQL keeps the plan, and the policies still
 * ask for the tenant at each run. A connection that lacks it gets it in the same round trip as its use,
 * which is what lets this work through PgBouncer. `sql` must come from a small, fixed set.
 */
export async function selectPrepared<Row extends object>(
  em: EntityManager,
  sql: string,
  params: unknown[] = [],
): Promise<Row[]> {
  const name = `p${hash('sha256', sql).slice(0, 32)}`;
  const use =
    params.length > 0 ? `execute ${name} (${params.map(() => '?').join()})` : `execute ${name}`;
  let place = 0;
  const preparation = () => `prepare ${name} as ${sql.replaceAll('?', () => `$${++place}`)}; `;

  // A failure would end a transaction, so inside one there is no trying.
  for (const isKnown of em.isInTransaction() ? [] : [true, false]) {
    try {
      return await em.execute<Row[]>(isKnown ? use : preparation() + use, params);
    } catch (error) {
      const code = String(Reflect.get(Object(error), 'code'));
      if (!START_OVER.includes(code)) {
        throw error;
      }
    }
  }
  return em.execute<Row[]>(sql, params);
}
