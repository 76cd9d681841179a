import type { MatcherState } from 'vitest';
import { type Explanation, formatTrail } from '../src/extraction/explanation.ts';
import { type ExtractInput, extract } from '../src/extraction/extract.ts';
import type { StreamOptions } from '../src/extraction/options.ts';
import type { Schema } from '../src/extraction/schema.ts';
import { DataError, formatPlace } from '../src/spec/errors.ts';
import { getOwn, isRecord } from '../src/text/own-key.ts';

type Trail = readonly (string | number)[];

const MOST_EXPLAINED = 10;

/** Passes for a document from which the schema extracts what is expected, as `toEqual` sees it. */
export function toExtractTo(
  this: MatcherState,
  received: unknown,
  schema: Schema,
  expected: unknown,
  options: StreamOptions = {},
): { pass: boolean; message: () => string } {
  const hint = (): string =>
    this.utils.matcherHint('toExtractTo', 'document', 'schema', {
      secondArgument: 'expected',
      isNot: this.isNot,
      promise: this.promise,
    });
  // `extract` refuses what is no document or no schema, so misuse throws under `.not` too.
  const input = received as ExtractInput;
  let actual: unknown;
  try {
    actual = extract(schema, input, options);
  } catch (error) {
    // Past a limit, nothing is known about the document, so `.not` must not pass.
    if (!(error instanceof DataError) || error.code === 'limit-exceeded') throw error;
    return { pass: false, message: () => `${hint()}\n\nNothing was extracted:\n${error.message}` };
  }
  const pass = this.equals(actual, expected, [...this.customTesters, this.utils.iterableEquality]);
  const message = (): string => {
    if (pass)
      return `${hint()}\n\nExpected another result than ${this.utils.printReceived(actual)}`;
    const reasons = whyMissing(schema, input, options, missingFields(expected, actual, []));
    return [hint(), this.utils.diff(expected, actual), reasons].filter(Boolean).join('\n\n');
  };
  return { pass, message };
}

/** The ways to what is expected and has no value in the result. */
function missingFields(expected: unknown, actual: unknown, trail: Trail): Trail[] {
  if (expected === undefined || expected === null) return [];
  if (actual === undefined || actual === null) return [trail];
  const wanted = isRecord(expected) && 'asymmetricMatch' in expected ? expected.sample : expected;
  if (Array.isArray(wanted) && Array.isArray(actual)) {
    return wanted.flatMap((item, index) => missingFields(item, actual[index], [...trail, index]));
  }
  if (!isRecord(wanted) || !isRecord(actual)) return [];
  return Object.entries(wanted).flatMap(([key, value]) =>
    missingFields(value, getOwn(actual, key), [...trail, key]),
  );
}

function whyMissing(
  schema: Schema,
  input: ExtractInput,
  options: StreamOptions,
  missing: readonly Trail[],
): string {
  // A row's field is explained by its name alone.
  const fields = missing
    .slice(0, MOST_EXPLAINED)
    .map((trail) => (schema.kind === 'rows' ? String(trail.at(-1)) : formatTrail(trail)));
  if (fields.length === 0) return '';
  const reasons = new Map<string, string>();
  const explain = (explanation: Explanation): void => {
    const { field, message } = explanation;
    const inside = (way: string): boolean =>
      field.startsWith(way) && /^(?:$|[.[])/.test(field.slice(way.length));
    if (reasons.has(field) || reasons.size === MOST_EXPLAINED || !fields.some(inside)) return;
    const place = formatPlace(explanation);
    reasons.set(field, `${field} is missing${place && ` (${place})`}. ${message}`);
  };
  const quiet = { onWarning: (): void => {}, onBadRow: options.onBadRow && ((): void => {}) };
  extract(schema, input, { ...options, ...quiet, explain });
  return [...reasons.values()].join('\n');
}
