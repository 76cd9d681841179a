import { fixture } from '../../../generators/fixtures/fixture.ts';
import { validate } from '../../../src/entity/message/validate.ts';
import type { Entity, EntityValue, Field } from '../../../src/entity/model.ts';
import type { EntityStage } from '../../../src/relay/model.ts';
import { invalidOption } from '../../../src/spec/options.ts';
import { getOwn, isRecord, setOwn } from '../../../src/text/own-key.ts';
import type { Settings } from '../options.ts';

/** A whole value with a partial one laid over it. Items that it lacks are made up. */
export function overlay(entity: Entity, base: EntityValue, upper: EntityValue): EntityValue {
  const result = { ...base };
  for (const [key, member] of Object.entries(upper)) {
    const field = entity.fields.find((candidate) => candidate.key === key);
    if (member === undefined) delete result[key];
    else
      setOwn(
        result,
        key,
        field === undefined ? member : overlayMember(field, getOwn(base, key), member),
      );
  }
  return result;
}

function overlayMember(field: Field, base: unknown, upper: unknown): unknown {
  if (field.kind !== 'embedded') return upper;
  const item = (lower: unknown, given: unknown): unknown => {
    if (!isRecord(given)) return given;
    return overlay(
      field.entity,
      isRecord(lower) ? lower : fixture(field.entity, { onWarning: () => {} }),
      given,
    );
  };
  if (!Array.isArray(upper)) return item(base, upper);
  const items: unknown[] = Array.isArray(base) ? base : [];
  return upper.map((given, index) => item(items[index % items.length], given));
}

/** A generated value with the user's overrides for its stage. Throws if they make it invalid. */
export function overridden(
  { name, entity }: EntityStage,
  value: EntityValue,
  { overrides }: Settings,
): EntityValue {
  const override = overrides.get(name);
  if (override === undefined) return value;
  const given = typeof override === 'function' ? override(structuredClone(value)) : override;
  if (given === undefined) return value;
  if (!isRecord(given)) {
    throw invalidOption(
      `The override of ${name} must be an object of values, or a function that gives one and is not async.`,
    );
  }
  const result = overlay(entity, value, given);
  const [violation] = validate(entity, result).violations;
  if (violation === undefined) return result;
  throw invalidOption(`The overrides of ${name} make a message invalid. ${violation.message}`);
}
