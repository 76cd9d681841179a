import type * as fc from 'fast-check';
import { assertEntity } from '../../src/entity/assert-entity.ts';
import { asReadFromXml } from '../../src/entity/message/canonical.ts';
import type { MessageFormat } from '../../src/entity/message/read-message.ts';
import type { Entity, EntityValue, Field } from '../../src/entity/model.ts';
import { checkOptions } from '../../src/spec/options.ts';
import { emitWarning, type WarningOptions } from '../../src/spec/warnings.ts';
import { Deduplicator, repeatsUniqueField, tooFewValuesError } from './distinct.ts';
import { filtered } from './drawn.ts';
import { MessageBuilder } from './message-builder.ts';
import { ARBITRARY_OPTIONS } from './options.ts';
import type { ArbitraryOverrides, Overrides } from './overrides.ts';

/** Which messages an arbitrary makes. */
export interface ArbitraryOptions<Value = EntityValue> extends WarningOptions {
  readonly overrides?: ArbitraryOverrides<Value> | undefined;
  /** With `xml`, only values that `fromXml(toXml(value))` gives back exactly. */
  readonly format?: MessageFormat | undefined;
}

/** Valid values of an entity, which lean toward what breaks services and shrink to the smallest. */
export function arbitrary<Value>(
  entity: Entity<Value>,
  options?: ArbitraryOptions<NoInfer<Value>>,
): fc.Arbitrary<Value>;
export function arbitrary(entity: Entity, options: ArbitraryOptions = {}): fc.Arbitrary<unknown> {
  assertEntity(entity);
  checkOptions(options, ARBITRARY_OPTIONS, 'an arbitrary');
  const { overrides = {}, format, onWarning = emitWarning } = options;
  const made = new MessageBuilder(entity, onWarning).entity(entity, overrides, 0);
  const values = repeatsUniqueField(entity) ? deduplicated(made, entity, overrides) : made;
  return format === 'xml' ? values.map((value) => asReadFromXml(entity, value)) : values;
}

function deduplicated(
  values: fc.Arbitrary<EntityValue>,
  entity: Entity,
  overrides: Overrides,
): fc.Arbitrary<EntityValue> {
  let exhausted: Pick<Field, 'name' | 'place'> = entity;
  const distinct = values.map((value) => {
    const deduplicator = new Deduplicator();
    const result = deduplicator.entity(entity, value, overrides);
    exhausted = deduplicator.exhausted ?? exhausted;
    return result;
  });
  const isMade = (value: EntityValue | undefined): value is EntityValue => value !== undefined;
  return filtered(distinct, isMade, () => tooFewValuesError(exhausted));
}
