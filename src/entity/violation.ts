import { DataError, type Place, type Problem } from '../spec/errors.ts';
import { quote } from '../text/quote.ts';

/** The name of a rule that a message can break. Names are stable. */
export type Rule =
  | 'type'
  | 'format'
  | 'characters'
  | 'precision'
  | 'required'
  | 'unknown-field'
  | 'minimum'
  | 'maximum'
  | 'positive'
  | 'non-negative'
  | 'decimal-places'
  | 'min-length'
  | 'max-length'
  | 'valid-values'
  | 'pattern'
  | 'min-count'
  | 'max-count'
  | 'validation'
  | 'root'
  | 'order'
  | 'repeated'
  | 'too-many';

/** One broken rule. It has a place where the message was text. */
export interface Violation extends Omit<Place, 'field'> {
  /** Such as `items[0].quantity`; empty for the message as a whole. */
  readonly path: string;
  readonly rule: Rule;
  readonly expected: string;
  readonly received: unknown;
  /** The above as one sentence. */
  readonly message: string;
}

/** The verdict on a message. */
export interface Verdict {
  readonly valid: boolean;
  readonly violations: readonly Violation[];
}

/** The keys and indices that lead to a value. */
export type Steps = readonly (string | number)[];

/** A violation before it is put into words. */
export interface Finding {
  readonly steps: Steps;
  readonly rule: Rule;
  readonly expected: string;
  readonly received: unknown;
  /** How to describe `received`, where quoting it would not do. */
  readonly shown?: string;
}

/** A verdict lists no more, so that a hostile message cannot fill the memory with them. */
export const MAX_VIOLATIONS = 10_000;

const TOO_MANY: Violation = {
  path: '',
  rule: 'too-many',
  expected: 'no violations',
  received: undefined,
  message: 'The message has more than 10,000 violations. The others are not listed.',
};

/** The verdict that violations come to. If they are too many, the last one says so. */
export function toVerdict(violations: readonly Violation[]): Verdict {
  if (violations.length <= MAX_VIOLATIONS) return { valid: violations.length === 0, violations };
  return { valid: false, violations: [...violations.slice(0, MAX_VIOLATIONS), TOO_MANY] };
}

/** The `DataError` of a message that breaks its entity's rules. */
export class InvalidMessageError extends DataError {
  readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]) {
    super(violations.map(toProblem));
    this.violations = violations;
  }
}

/** Steps as JavaScript would write them: `items[0].quantity`. */
export function formatPath(steps: Steps): string {
  const spelt = steps.map((step) =>
    typeof step === 'string' && /^[\p{L}_$@][\p{L}\p{N}_$-]*$/u.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`,
  );
  return spelt.join('').replace(/^\./, '');
}

/** A finding in words. */
export function toViolation(
  { steps, rule, expected, received, shown }: Finding,
  place?: Place,
): Violation {
  const path = formatPath(steps);
  const found = shown ?? (received === undefined ? 'nothing' : quote(received));
  const message = `${path === '' ? 'The message' : path}: expected ${expected}, received ${found}.`;
  return { path, rule, expected, received, message, ...place };
}

/** A violation as errors carry it. */
export function toProblem({ path, message, file, line, column, excerpt }: Violation): Problem {
  return { code: 'invalid-message', message, field: path, file, line, column, excerpt };
}
