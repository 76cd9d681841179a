import type { Place } from '../../spec/errors.ts';
import { formatPath, type Steps, type Verdict, type Violation } from '../violation.ts';

/** A message as it was read, with its verdict. Only if that is valid does the value fit the entity. */
export interface Reading extends Verdict {
  readonly value: unknown;
}

/** Where something starts in a text, and how long it is. */
export type Span = readonly [offset: number, length: number];

/** The span of the value that steps lead to, or of the nearest that holds it. */
export function nearestSpan(spans: ReadonlyMap<string, Span>, steps: Steps): Span | undefined {
  return (
    spans.get(formatPath(steps)) ??
    (steps.length === 0 ? undefined : nearestSpan(spans, steps.slice(0, -1)))
  );
}

/** A reading with its violations in the order of the text. */
export function toReading(value: unknown, violations: Violation[]): Reading {
  const byPlace = (a: Place, b: Place): number =>
    (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  return { value, valid: violations.length === 0, violations: violations.sort(byPlace) };
}
