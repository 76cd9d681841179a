import type { ErrorObject } from 'ajv';
import { DataError } from '../../spec/errors.ts';
import { checkOptions, FLAG, type OptionTable } from '../../spec/options.ts';
import { nearestName } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { assertEntity } from '../assert-entity.ts';
import type { Check } from '../checks.ts';
import { InexactNumber } from '../decimal.ts';
import type { Entity, Field } from '../model.ts';
import { type Finding, formatPath, type Steps, toViolation, type Verdict } from '../violation.ts';
import { validatorOf } from './validator.ts';

/** How strictly a message is held to its entity. */
export interface ValidateOptions {
  /** Accept fields that the entity does not have. XML is read and written without them. */
  readonly allowUnknown?: boolean | undefined;
}

/** The expectations of `ValidateOptions`. */
export const VALIDATE_OPTIONS: OptionTable<ValidateOptions> = { allowUnknown: FLAG };

/** Checks a value against an entity, and lists every violation. */
export function validate(
  entity: Entity<unknown>,
  value: unknown,
  options?: ValidateOptions,
): Verdict {
  assertEntity(entity);
  if (options !== undefined) checkOptions(options, VALIDATE_OPTIONS, 'validate');
  const findings = inspect(entity, value, options);
  return { valid: findings.length === 0, violations: findings.map((found) => toViolation(found)) };
}

/** The rules that a value breaks. */
export function inspect(entity: Entity, value: unknown, options?: ValidateOptions): Finding[] {
  const validator = validatorOf(entity, options?.allowUnknown === true);
  try {
    if (validator(value)) return [];
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes('call stack'))) throw cause;
    const message = 'The value contains itself, or is nested too deeply to be checked.';
    throw new DataError({ code: 'limit-exceeded', message }, { cause });
  }
  const findings = (validator.errors ?? []).map((error) =>
    describe(error, follow(entity, value, error.instancePath)),
  );
  // A field and the entity that it embeds both ask for an object.
  return [
    ...new Map(findings.map((found) => [formatPath(found.steps) + found.expected, found])).values(),
  ];
}

/** The finding for a name that an entity does not have. */
export function unknownField(
  steps: Steps,
  received: unknown,
  name: string,
  known: readonly string[],
): Finding {
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? '' : ` (did you mean ${quote(nearest)}?)`;
  return { steps, rule: 'unknown-field', expected: `no such field${hint}`, received };
}

/** Where a JSON pointer leads, in the value and in the entity. */
interface Target {
  readonly steps: Steps;
  readonly value: unknown;
  /** The field, whether the pointer ends at it or at an item of its list. */
  readonly field: Field | undefined;
  readonly members: readonly Field[];
}

function follow(entity: Entity, root: unknown, pointer: string): Target {
  let target: Target = { steps: [], value: root, field: undefined, members: entity.fields };
  for (const escaped of pointer.split('/').slice(1)) {
    const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    const value = (target.value as Record<string, unknown>)[key];
    if (Array.isArray(target.value)) {
      target = { ...target, steps: [...target.steps, Number(key)], value };
    } else {
      const field = target.members.find((member) => member.key === key);
      const members = field?.kind === 'embedded' ? field.entity.fields : [];
      target = { steps: [...target.steps, key], value, field, members };
    }
  }
  return target;
}

function describe(
  { keyword, params }: ErrorObject,
  { steps, value, field, members }: Target,
): Finding {
  if (keyword === 'required') {
    const missing = members.find(({ key }) => key === params.missingProperty);
    const expected = missing?.list === undefined ? expectedItem(missing) : 'a list';
    return {
      steps: [...steps, params.missingProperty],
      rule: 'required',
      expected,
      received: undefined,
    };
  }
  if (keyword === 'additionalProperties') {
    const key: string = params.additionalProperty;
    const received = (value as Record<string, unknown>)[key];
    return unknownField(
      [...steps, key],
      received,
      key,
      members.map((member) => member.key),
    );
  }
  if (keyword === 'checks') {
    const { rule, expected } = params.check as Check;
    return {
      steps,
      rule,
      expected,
      received: value,
      ...(Array.isArray(value) && { shown: `${value.length}` }),
    };
  }
  if (value instanceof InexactNumber && (params.type === 'integer' || params.type === 'number')) {
    return {
      steps,
      rule: 'precision',
      expected: 'a number that a double holds exactly as written',
      received: value.text,
    };
  }
  const expected = params.type === 'array' ? 'a list' : expectedItem(field);
  return {
    steps,
    rule: 'type',
    expected,
    received: value instanceof InexactNumber ? value.text : value,
  };
}

function expectedItem(field: Field | undefined): string {
  return field?.kind === 'scalar' ? field.type.expected : 'an object';
}
