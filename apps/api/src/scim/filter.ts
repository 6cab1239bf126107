import { z } from 'zod';
import { named, nameOf, pathAmong, pathIn, type AttributePath } from './attribute-path.js';
import type { Attribute, ResourceType } from './resource-types.js';
import { scimError, type ScimType } from './scim-error.js';
import { booleanOf, isStorable } from './values.js';

// The grammar is that of RFC 7644, sections 3.4.2.2 and 3.5.2. scim2-parse-filter does not fit: it
// doubles the backslash of DOMAIN\user, reads no PATCH path, and has no bound on its time.

const MAX_FILTER_LENGTH = 2000;
const MAX_FILTER_DEPTH = 10;

const OPERATORS = ['eq', 'co', 'sw', 'ew', 'gt', 'ge', 'lt', 'le'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Comparison {
  readonly op: Operator;
  readonly path: AttributePath;
  readonly value: string | boolean;
}

/** Only a `some` has a path with a multi-valued attribute in it. Its filter is on one of the values. */
export type Filter =
  | Comparison
  | { readonly op: 'and' | 'or'; readonly left: Filter; readonly right: Filter }
  | { readonly op: 'not'; readonly filter: Filter }
  | { readonly op: 'pr'; readonly path: AttributePath }
  | { readonly op: 'some'; readonly path: AttributePath; readonly filter?: Filter };

/** What a PATCH operation is aimed at, such as `emails[type eq "work"].value`. */
export interface Target {
  readonly path: AttributePath;
  readonly filter?: Filter;
  readonly part?: Attribute;
}

type Scope = (text: string) => AttributePath | undefined;

const TOKEN = /"(?:[^"\\]|\\.)*"|[()[\]]|[^\s"()[\]]+|\S/g;
const moment = z.iso.datetime({ offset: true, local: true }).refine((text) => text >= '1');

export function parseFilter(type: ResourceType, text: string): Filter {
  const parser = new Parser(text, 'invalidFilter');
  return parser.toTheEnd(parser.anyOf((name) => pathIn(type, name), 0));
}

export function parseTarget(type: ResourceType, text: string): Target {
  const parser = new Parser(text, 'invalidPath');
  return parser.toTheEnd(parser.target((name) => pathIn(type, name), 0));
}

class Parser {
  readonly #tokens: string[];

  constructor(
    text: string,
    private readonly errorType: ScimType,
  ) {
    if (text.length > MAX_FILTER_LENGTH) {
      throw this.#error(`A filter or path has at most ${MAX_FILTER_LENGTH} characters.`);
    }
    this.#tokens = text.match(TOKEN) ?? [];
  }

  toTheEnd<T>(result: T): T {
    if (this.#tokens.length > 0) {
      throw this.#unexpected('the end');
    }
    return result;
  }

  anyOf(scope: Scope, depth: number): Filter {
    if (depth > MAX_FILTER_DEPTH) {
      throw this.#error(`A filter is nested at most ${MAX_FILTER_DEPTH} levels deep.`);
    }
    return this.#joined('or', () => this.#joined('and', () => this.#single(scope, depth)));
  }

  target(scope: Scope, depth: number): Target {
    const path = this.#path(scope, this.#next('an attribute'));
    const [first, part] = path;
    if (first?.multiValued && part) {
      return { path: [first], part };
    }
    if (!this.#takes('[')) {
      return { path };
    }
    if (!first?.multiValued) {
      throw this.#error(`${nameOf(path)} has one value, so there is nothing to filter.`);
    }

    const inner: Scope = (name) => pathAmong(first.subAttributes, name);
    const filter = this.anyOf(inner, depth + 1);
    this.#expect(']');
    const hasPart = this.#tokens[0]?.startsWith('.');
    return {
      path,
      filter,
      part: hasPart ? this.#path(inner, this.#next('').slice(1))[0] : undefined,
    };
  }

  #joined(op: 'and' | 'or', operand: () => Filter): Filter {
    let left = operand();
    while (this.#takes(op)) {
      left = { op, left, right: operand() };
    }
    return left;
  }

  #single(scope: Scope, depth: number): Filter {
    const isNegated = this.#takes('not');
    if (isNegated || this.#tokens[0] === '(') {
      this.#expect('(');
      const filter = this.anyOf(scope, depth + 1);
      this.#expect(')');
      return isNegated ? { op: 'not', filter } : filter;
    }

    const { path, filter, part } = this.target(scope, depth);
    const [first] = path;
    if (!first?.multiValued) {
      return this.#test(path);
    }
    if (!part && (filter ?? this.#takes('pr'))) {
      return { op: 'some', path, filter };
    }

    const test = this.#test([part ?? this.#valueOf(first)]);
    return { op: 'some', path, filter: filter ? { op: 'and', left: filter, right: test } : test };
  }

  #test(given: AttributePath): Filter {
    if (this.#takes('pr')) {
      return { op: 'pr', path: given };
    }

    const last = given.at(-1);
    const path = last?.subAttributes ? [...given, this.#valueOf(last)] : given;
    const isNegated = this.#takes('ne');
    const op = isNegated ? 'eq' : OPERATORS.find((operator) => this.#takes(operator));
    if (!op) {
      throw this.#unexpected('an operator such as eq');
    }

    const filter: Filter =
      op === 'eq' && this.#takes('null')
        ? { op: 'not', filter: { op: 'pr', path } }
        : { op, path, value: this.#literal(op, path) };
    return isNegated ? { op: 'not', filter } : filter;
  }

  #literal(op: Operator, path: AttributePath): string | boolean {
    const token = this.#next('a value');
    const { type, name = '' } = path.at(-1) ?? {};
    // Entra's guide leaves ids unquoted.
    const isBareId = ['id', 'externalId', 'value'].includes(name) && /^[\w@.-]+$/.test(token);
    const text = token.startsWith('"') ? unquoted(token) : isBareId ? token : undefined;

    let value: string | boolean | undefined = text;
    if (type === 'boolean') {
      value = op === 'eq' ? booleanOf(text ?? token) : undefined;
    } else if (type === 'dateTime') {
      const isOrdering = !['co', 'sw', 'ew'].includes(op);
      value = isOrdering && text && moment.safeParse(text).success ? inUtc(text) : undefined;
    }

    if (value === undefined) {
      throw this.#error(
        `${nameOf(path)} is a ${type ?? ''}, and cannot be compared by ${op} with ${token}.`,
      );
    }
    return value;
  }

  /** A complex attribute is compared by its `value`. */
  #valueOf(attribute: Attribute): Attribute {
    return (
      named(attribute.subAttributes, 'value') ?? this.#fail(`Name a part of ${attribute.name}.`)
    );
  }

  #path(scope: Scope, text: string): AttributePath {
    return scope(text) ?? this.#fail(`There is no attribute "${text}".`);
  }

  #next(wanted: string): string {
    const token = this.#tokens.shift();
    if (token === undefined) {
      throw this.#unexpected(wanted);
    }
    return token;
  }

  #takes(word: string): boolean {
    return this.#tokens[0]?.toLowerCase() === word && this.#tokens.shift() !== undefined;
  }

  #expect(word: string): void {
    if (!this.#takes(word)) {
      throw this.#unexpected(word);
    }
  }

  #unexpected(wanted: string): Error {
    return this.#error(`Expected ${wanted}, but found ${this.#tokens[0] ?? 'the end'}.`);
  }

  #fail(detail: string): never {
    throw this.#error(detail);
  }

  #error(detail: string): Error {
    return scimError(this.errorType, detail);
  }
}

function unquoted(token: string): string | undefined {
  try {
    const text = String(JSON.parse(token));
    return isStorable(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

function inUtc(time: string): string {
  return new Date(/(Z|[+-]\d\d:\d\d)$/.test(time) ? time : `${time}Z`)
    .toISOString()
    .replace(/^\+0*/, '');
}
