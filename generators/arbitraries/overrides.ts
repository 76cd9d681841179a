import type * as fc from 'fast-check';
import type { Entity, Field } from '../../src/entity/model.ts';
import { entityLabel } from '../../src/entity/names.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';

/** For any field a value or an arbitrary, at any depth. `undefined` leaves a field out. */
export type ArbitraryOverrides<Value> = {
  readonly [Key in keyof Value]?: Override<Value[Key]> | undefined;
};

type Override<Member> =
  | fc.Arbitrary<Member>
  | (Member extends readonly (infer Item)[]
      ? readonly Override<Item>[] | (Item extends object ? ArbitraryOverrides<Item> : never)
      : Member extends object
        ? ArbitraryOverrides<Member>
        : Member);

/** Overrides, as they are before anything is known of their type. */
export type Overrides = Readonly<Record<string, unknown>>;

/** Whether a value is an arbitrary, be it of another copy of fast-check. */
export function isArbitrary(value: unknown): value is fc.Arbitrary<unknown> {
  return isRecord(value) && typeof value.generate === 'function';
}

/** Whether an override sets some fields of an embedded entity, and leaves the rest to be made. */
export function isPartial(field: Field, override: unknown): override is Overrides {
  return field.kind === 'embedded' && isRecord(override) && !isArbitrary(override);
}

/** Refuses an override for a field that the entity does not have. */
export function assertKnownKeys(entity: Entity, overrides: Overrides): void {
  const keys = entity.fields.map(({ key }) => key);
  const unknown = Object.keys(overrides).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const message = `${entityLabel(entity)} has no field ${quote(unknown)} to override.${suggest(unknown, keys)}`;
  throw new SpecError({ code: 'unknown-name', field: unknown, message });
}
