import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { TENANT_COLUMN } from '../database/names.js';
import { Attempts, insertion } from './attempts.js';
import { makeUpRow, parentsFirst, type Row } from './made-up-rows.js';
import type { Shapes, Table } from './shapes.js';

export type Samples = Readonly<Record<string, Row>>;

export interface TrialFinding {
  readonly kind: 'rows_cross' | 'untried_table';
  readonly problem: string;
  readonly fix: string;
}

interface TrialOptions {
  readonly schema: string;
  readonly samples?: Samples;
  readonly doNotTry?: readonly string[];
}

const NOBODY = '';
const UNIQUE_OR_EXCLUSION = ['23505', '23P01'];

/** Gives one tenant a row in each table, and has another try to get at it. Leaves nothing behind. */
export async function tryWithTwoTenants(
  client: pg.ClientBase,
  { tables, views }: Shapes,
  { schema, samples = {}, doNotTry = [] }: TrialOptions,
): Promise<{ findings: TrialFinding[]; tried: string[] }> {
  const chosen = parentsFirst(tables.filter(({ name }) => !doNotTry.includes(name)));
  if (chosen.length === 0) {
    const problem = `Schema ${schema} has no table to try.`;
    const fix = 'Name the schema of the tenant plane, and run the migrations first.';
    return { findings: [{ kind: 'untried_table', problem, fix }], tried: [] };
  }

  await client.query('begin');
  try {
    return await new Trial(new Attempts(client), samples).run(
      chosen,
      views.filter((name) => !doNotTry.includes(name)),
    );
  } finally {
    await client.query('rollback');
  }
}

class Trial {
  readonly #owner = randomUUID();
  readonly #neighbour = randomUUID();
  readonly #rows = new Map<string, Row>();
  readonly #crossings = new Map<string, string[]>();
  readonly #untried: TrialFinding[] = [];

  constructor(
    private readonly attempts: Attempts,
    private readonly samples: Samples,
  ) {}

  async run(
    tables: Table[],
    views: string[],
  ): Promise<{ findings: TrialFinding[]; tried: string[] }> {
    const relations = [...tables.map(({ name }) => name), ...views];

    const before = await this.#sights(relations);
    for (const table of tables) {
      await this.#plant(table);
    }
    for (const [relation, sight] of await this.#sights(relations)) {
      this.#note(relation, 'read its rows', sight !== before.get(relation));
    }

    const planted = tables.filter(({ name }) => this.#rows.has(name));
    for (const table of planted) {
      await this.#change(table);
    }
    for (const table of planted) {
      await this.#copy(table);
    }

    const crossings = [...this.#crossings].map(([relation, ways]) => crossing(relation, ways));
    return { findings: [...crossings, ...this.#untried], tried: [...this.#rows.keys()].sort() };
  }

  /** What the neighbour, and a connection with no tenant, can see. */
  async #sights(relations: string[]): Promise<Map<string, string>> {
    const sights = new Map<string, string>();

    for (const relation of relations) {
      const ofNeighbour = await this.attempts.sightOf(this.#neighbour, relation);
      sights.set(relation, `${ofNeighbour} ${await this.attempts.sightOf(NOBODY, relation)}`);
    }
    return sights;
  }

  async #plant(table: Table): Promise<void> {
    const row = { ...makeUpRow(table, this.#rows), ...this.samples[table.name] };
    const [insert, params] = insertion(table, row, this.#owner);
    const isForged = await this.attempts.reaches(this.#neighbour, insert, params);

    const outcome = await this.attempts.keep(
      this.#owner,
      `${insert} returning to_jsonb(added)::text as value`,
      params,
    );
    const stored = outcome instanceof Error ? undefined : outcome.rows[0]?.value;
    if (stored) {
      // to_jsonb() of a row is an object.
      this.#rows.set(table.name, JSON.parse(stored) as Row);
      this.#note(table.name, 'add a row in its name', isForged);
    } else {
      this.#untried.push(
        untried(table.name, outcome instanceof Error ? outcome.message : 'no row was added'),
      );
    }
  }

  /** These read no column, so only the policies for writing apply to them. */
  async #change({ name }: Table): Promise<void> {
    const take = `update ${name} set ${TENANT_COLUMN} = '${this.#neighbour}'`;

    this.#note(name, 'take its rows over', await this.attempts.reaches(this.#neighbour, take));
    this.#note(name, 'give it a row', await this.attempts.reaches(this.#owner, take));
    this.#note(
      name,
      'delete its rows',
      await this.attempts.reaches(this.#neighbour, `delete from ${name}`),
    );
  }

  async #copy(table: Table): Promise<void> {
    const same = insertion(table, this.#rows.get(table.name) ?? {}, this.#neighbour);
    const outcome = await this.attempts.keep(this.#neighbour, ...same);

    const collides = outcome instanceof Error && UNIQUE_OR_EXCLUSION.includes(outcome.code ?? '');
    this.#note(table.name, 'learn of its values from a key', collides);
  }

  #note(relation: string, way: string, isOpen: boolean): void {
    if (isOpen) {
      this.#crossings.set(relation, [...(this.#crossings.get(relation) ?? []), way]);
    }
  }
}

function crossing(relation: string, ways: string[]): TrialFinding {
  return {
    kind: 'rows_cross',
    problem: `In ${relation}, someone outside a tenant could ${new Intl.ListFormat('en').format(ways)}.`,
    fix: "Mend what else is reported for it, or for the role. If nothing is, look for a trigger, rule or function that works with its owner's rights.",
  };
}

function untried(table: string, reason: string): TrialFinding {
  return {
    kind: 'untried_table',
    problem: `Table ${table} could not be tried: ${reason}.`,
    fix: `Give values that it accepts, as samples: { '${table}': { column: value } }. If the role may not add rows, list it in doNotTry.`,
  };
}
