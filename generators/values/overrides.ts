// What the overrides of fixtures and of arbitraries have in common.
import type { Entity } from '../../src/entity/model.ts';
import { entityLabel } from '../../src/entity/names.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';

/** Refuses an override for a field that the entity does not have. */
export function assertKnownKeys(entity: Entity, given: readonly string[]): void {
  const keys = entity.fields.map(({ key }) => key);
  const unknown = given.find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const message = `${entityLabel(entity)} has no field ${quote(unknown)} to override.${suggest(unknown, keys)}`;
  throw new SpecError({ code: 'unknown-name', field: unknown, message });
}

/** A copy of plain data, so that no two messages share an object that the user gave once. */
export function copyOf(given: unknown, within: readonly unknown[] = []): unknown {
  if (!Array.isArray(given) && !isRecord(given)) return given;
  if (within.includes(given)) throw invalidOption('An override must not contain itself.');
  const copy = (inner: unknown): unknown => copyOf(inner, [...within, given]);
  if (Array.isArray(given)) return given.map(copy);
  return Object.fromEntries(Object.entries(given).map(([key, value]) => [key, copy(value)]));
}
