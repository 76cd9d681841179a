import type { Entity, Field } from '../../src/entity/model.ts';
import { getOwn } from '../../src/text/own-key.ts';
import { assertKnownKeys } from '../values/overrides.ts';
import { oneValueOf } from './one-value.ts';
import { isArbitrary, isPartial, type Overrides } from './overrides.ts';

/** Overrides with one value, always the same, in place of each arbitrary. */
export function settled(entity: Entity, overrides: Overrides): Overrides {
  assertKnownKeys(entity, Object.keys(overrides));
  const given = entity.fields.filter(({ key }) => Object.hasOwn(overrides, key));
  return Object.fromEntries(
    given.map((field) => [field.key, settle(field, getOwn(overrides, field.key))]),
  );
}

function settle(field: Field, override: unknown): unknown {
  if (isArbitrary(override)) return oneValueOf(override);
  if (Array.isArray(override)) return override.map((item) => settle(field, item));
  const isObject = field.kind === 'embedded' && isPartial(field, override);
  return isObject ? settled(field.entity, override) : override;
}
