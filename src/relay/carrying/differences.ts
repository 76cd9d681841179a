import { isDeepStrictEqual } from 'node:util';
import type { Entity, Field } from '../../entity/model.ts';
import type { Steps } from '../../entity/violation.ts';
import { getOwn, isRecord } from '../../text/own-key.ts';
import { isAbsent, type Projection } from './project.ts';
import { isSameMoment } from './same-moment.ts';

/** A carried value that did not arrive as it left. */
export interface Difference {
  readonly steps: Steps;
  readonly field: Field;
  /** The stage that it came from. */
  readonly from: string;
  readonly expected: unknown;
  readonly received: unknown;
}

type Said = readonly Projection<unknown>[];

/**
 * Where a message departs from what earlier ones say. To agree with one of them is enough: if they
 * disagree among themselves, the fault lies before this message.
 */
export function differences(
  entity: Entity,
  actual: unknown,
  said: Said,
  above: Steps = [],
): Difference[] {
  if (!isRecord(actual)) return [];
  return entity.fields.flatMap((field) => {
    const aboutField = said.flatMap(({ from, value }) =>
      isRecord(value) && Object.hasOwn(value, field.key) ? { from, value: value[field.key] } : [],
    );
    return fieldDifferences(field, getOwn(actual, field.key), aboutField, [...above, field.key]);
  });
}

function fieldDifferences(field: Field, received: unknown, said: Said, steps: Steps): Difference[] {
  const present = said.filter(({ value }) => value !== undefined);
  const latest = present.at(-1) ?? said.at(-1);
  if (latest === undefined) return [];
  const whole = [{ steps, field, from: latest.from, expected: latest.value, received }];
  // A value that an earlier stage has dropped is missed there, not again here.
  if (isAbsent(field, received)) return said.at(-1)?.value === undefined ? [] : whole;
  if (present.length === 0) return whole;
  if (field.list === undefined) return itemDifferences(field, received, present, steps);

  const items: unknown[] = Array.isArray(received) ? received : [];
  const lists = present.flatMap(({ from, value }) =>
    Array.isArray(value) && value.length === items.length ? { from, value } : [],
  );
  if (lists.length === 0) return whole;
  return items.flatMap((item, index) => {
    const aboutItem = lists.map(({ from, value }) => ({ from, value: value[index] }));
    return itemDifferences(field, item, aboutItem, [...steps, index]);
  });
}

function itemDifferences(field: Field, received: unknown, said: Said, steps: Steps): Difference[] {
  if (field.kind === 'embedded') return differences(field.entity, received, said, steps);
  const latest = said.at(-1);
  if (latest === undefined || said.some(({ value }) => isSame(field, value, received))) return [];
  return [{ steps, field, from: latest.from, expected: latest.value, received }];
}

function isSame(field: Field, a: unknown, b: unknown): boolean {
  if (field.kind !== 'scalar') return isDeepStrictEqual(a, b);
  if (a === b || typeof a !== 'string' || typeof b !== 'string') return a === b;
  if (field.type.name === 'Time') return isSameMoment(`2000-01-01T${a}`, `2000-01-01T${b}`);
  return field.type.name === 'DateTime' && isSameMoment(a, b);
}
