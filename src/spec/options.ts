import { getOwn, isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { SpecError } from './errors.ts';
import { listNames, suggest } from './suggestion.ts';

/** What an argument must be: in words that complete "must be …", and as a test. */
export type Expectation = readonly [expected: string, holds: (value: unknown) => boolean];

/** The expectation of each option that a function takes. */
export type OptionTable<Options> = Readonly<Record<keyof Options, Expectation>>;

export const TEXT: Expectation = ['text', (value) => typeof value === 'string'];
export const FLAG: Expectation = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: Expectation = ['a function', (value) => typeof value === 'function'];
export const OBJECT: Expectation = [
  'an object',
  (value) => typeof value === 'object' && value !== null,
];
/** For an option that is checked where it is used. */
export const ANYTHING: Expectation = ['anything', () => true];

/** A whole number within bounds. */
export function whole(
  least = Number.MIN_SAFE_INTEGER,
  most = Number.MAX_SAFE_INTEGER,
): Expectation {
  const range =
    most < Number.MAX_SAFE_INTEGER
      ? ` from ${least} to ${most}`
      : least > Number.MIN_SAFE_INTEGER
        ? ` of ${least} or more`
        : '';
  return [
    `a whole number${range}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  ];
}

/** One of some names. */
export function oneOf(...names: readonly string[]): Expectation {
  return [`one of ${listNames(names)}`, (value) => names.some((name) => name === value)];
}

/** A table for options that are known by these names, and checked where they are used. */
export function anyOf(names: readonly string[]): Record<string, Expectation> {
  return Object.fromEntries(names.map((name) => [name, ANYTHING]));
}

/** The option of every function that can warn. */
export const WARNING_OPTIONS = { onWarning: FUNCTION };

/** The options of every function that reads input. */
export const LOAD_OPTIONS = { ...WARNING_OPTIONS, limits: OBJECT };

/** The error for a wrong argument. */
export function invalidOption(message: string): SpecError {
  return new SpecError({ code: 'invalid-option', message });
}

/** The error for a name that is none of the known ones. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): SpecError {
  const message = `Unknown ${kind} ${quote(name)}.${suggest(String(name), known) || ' There is none.'}`;
  return new SpecError({ code: 'unknown-name', message });
}

/** Refuses an argument that is not as expected. `what` starts the sentence: "The count". */
export function checkArgument(what: string, value: unknown, [expected, holds]: Expectation): void {
  if (!holds(value)) throw invalidOption(`${what} must be ${expected}, not ${quote(value)}.`);
}

/**
 * Refuses options that `taker` does not have, or that are not as expected: a misspelt one would
 * otherwise do nothing, without a word. `advise` may know better than the nearest name.
 */
export function checkOptions(
  options: unknown,
  table: Readonly<Record<string, Expectation>>,
  taker: string,
  advise?: (name: string) => string | undefined,
): void {
  if (!isRecord(options))
    throw invalidOption(`The options of ${taker} must be an object, not ${quote(options)}.`);
  for (const name of Object.keys(options)) {
    const [value, expectation] = [options[name], getOwn(table, name)];
    if (value === undefined || expectation?.[1](value)) continue;
    if (expectation !== undefined)
      checkArgument(`The option "${name}" of ${taker}`, value, expectation);
    const advice = advise?.(name);
    throw invalidOption(
      `Unknown option ${quote(name)} for ${taker}.${advice === undefined ? suggest(name, Object.keys(table)) : ` ${advice}`}`,
    );
  }
}
