import { DataError } from '../../spec/errors.ts';
import type { Check } from '../checks.ts';
import { InexactNumber } from '../decimal.ts';
import type { Entity } from '../model.ts';
import { type Finding, MAX_VIOLATIONS } from '../violation.ts';
import { findingOf, unknownField } from './findings.ts';
import { isObject, memberOf, type Validator, validatorOf, verdictOf } from './validator.ts';

/** The rules that a value breaks. It stops looking once they are more than `MAX_VIOLATIONS`. */
export function inspect(entity: Entity, value: unknown, allowUnknown = false): Finding[] {
  if (!isObject(value)) {
    const received = value instanceof InexactNumber ? value.text : value;
    return [{ steps: [], rule: 'type', expected: 'an object', received }];
  }
  try {
    if (verdictOf(entity)(value as unknown)) return [];
    const inspection = new Inspection(allowUnknown);
    inspection.object(entity, value);
    return inspection.findings;
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes('call stack'))) throw cause;
    throw tooDeep();
  }
}

// Few values are deeper, so only past this is it worth looking for one that contains itself.
const USUAL_DEPTH = 32;

/** A walk through the objects of a value, which hands each to the validator of its entity. */
class Inspection {
  readonly findings: Finding[] = [];
  readonly #steps: (string | number)[] = [];
  readonly #holders: object[] = [];
  readonly #allowUnknown: boolean;

  constructor(allowUnknown: boolean) {
    this.#allowUnknown = allowUnknown;
  }

  object(entity: Entity, value: Record<string, unknown>): void {
    const { accepts, fields, embedded } = validatorOf(entity);
    const start = this.findings.length;
    if (!accepts(value as unknown))
      for (const error of accepts.errors ?? []) this.#report(findingOf(error, value, fields));
    if (!this.#allowUnknown) this.#unknownKeys(value, fields);
    const faulty = this.findings.length > start;
    if (embedded.length > 0) this.#embedded(value, embedded);
    if (faulty) this.#sortFrom(start, entity);
  }

  #unknownKeys(value: Record<string, unknown>, fields: Validator['fields']): void {
    for (const key in value) {
      // As in JSON, a key without a value is not there.
      if (fields.has(key) || value[key] === undefined) continue;
      if (this.#isFull()) return;
      this.#report(unknownField([key], value[key], key, fields.keys()));
    }
  }

  #embedded(value: Record<string, unknown>, embedded: Validator['embedded']): void {
    if (this.#holders.length > USUAL_DEPTH && this.#holders.includes(value)) throw tooDeep();
    this.#holders.push(value);
    for (const { field, checks } of embedded) {
      const member = memberOf(value, field.key);
      if (field.list === undefined) {
        this.#item(field.key, field.entity, checks, member);
      } else if (Array.isArray(member)) {
        this.#steps.push(field.key);
        for (let index = 0; index < member.length; index++)
          this.#item(index, field.entity, checks, member[index]);
        this.#steps.pop();
      }
    }
    this.#holders.pop();
  }

  #item(
    step: string | number,
    entity: Entity,
    checks: readonly Check<object>[],
    value: unknown,
  ): void {
    if (value === undefined || !isObject(value) || this.#isFull()) return;
    const before = this.findings.length;
    this.#steps.push(step);
    this.object(entity, value);
    // A user's validation may rely on the fields of the object.
    if (this.findings.length === before) {
      for (const { rule, expected, holds } of checks)
        if (!holds(value)) this.#report({ steps: [], rule, expected, received: value });
    }
    this.#steps.pop();
  }

  /** Orders the findings about one object: missing fields, unknown ones, then by field and item. */
  #sortFrom(start: number, { fields }: Entity): void {
    const depth = this.#steps.length;
    const places = new Map<unknown, number>(fields.map(({ key }, index) => [key, index]));
    const field = ({ steps, rule }: Finding): number =>
      rule === 'required' && steps.length === depth + 1 ? -2 : (places.get(steps[depth]) ?? -1);
    const item = ({ steps }: Finding): number => {
      const step = steps[depth + 1];
      return typeof step === 'number' ? step : -1;
    };
    const found = this.findings.splice(start);
    this.findings.push(...found.sort((a, b) => field(a) - field(b) || item(a) - item(b)));
  }

  #report(found: Finding): void {
    if (!this.#isFull()) this.findings.push({ ...found, steps: [...this.#steps, ...found.steps] });
  }

  #isFull(): boolean {
    return this.findings.length > MAX_VIOLATIONS;
  }
}

function tooDeep(): DataError {
  const message = 'The value contains itself, or is nested too deeply to be checked.';
  return new DataError({ code: 'limit-exceeded', message });
}
