import type { Place } from '../../spec/errors.ts';
import { toVerdict, type Verdict, type Violation } from '../violation.ts';

/** A message as it was read, with its verdict. Only if that is valid does the value fit the entity. */
export interface Reading extends Verdict {
  readonly value: unknown;
}

/** A reading with its violations in the order of the text. */
export function toReading(value: unknown, violations: Violation[]): Reading {
  const byPlace = (a: Place, b: Place): number =>
    (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  return { value, ...toVerdict(violations.sort(byPlace)) };
}
