import * as fc from 'fast-check';
import { embeddedEntities } from '../../src/entity/graph.ts';
import { draftMessage } from '../../src/entity/message/to-xml.ts';
import type { Entity, EntityValue } from '../../src/entity/model.ts';
import { isNumeric } from '../../src/entity/scalar-types.ts';
import { type ArbitraryOptions, arbitrary } from './arbitrary.ts';
import { assertArguments } from './options.ts';
import { type Spelling, spellXml } from './spell-xml.ts';
import { spellings } from './spellings.ts';

/** A document, and the value that `fromXml` reads from it. */
export interface XmlMessage<Value = EntityValue> {
  readonly value: Value;
  readonly xml: string;
}

/** Valid messages in varying legal spellings, which shrink toward that of `toXml`. */
export function xmlArbitrary<Value>(
  entity: Entity<Value>,
  options?: Omit<ArbitraryOptions<NoInfer<Value>>, 'format'>,
): fc.Arbitrary<XmlMessage<Value>>;
export function xmlArbitrary(
  entity: Entity,
  options: ArbitraryOptions = {},
): fc.Arbitrary<XmlMessage> {
  assertArguments(entity, options, ['overrides', 'onWarning']);
  return fc
    .tuple(arbitrary(entity, { ...options, format: 'xml' }), spellingsOf(entity))
    .map(([value, spelling]) => ({ value, xml: spellXml(draftMessage(entity, value), spelling) }));
}

/** XSD holds a number's pattern against its spelling, so `+07` is not always as good as `7`. */
function spellingsOf(entity: Entity): fc.Arbitrary<Spelling> {
  const hasNumberPattern = embeddedEntities(entity)
    .flatMap(({ fields }) => fields)
    .some(
      (field) =>
        field.kind === 'scalar' && isNumeric(field.type) && field.restrictions.patterns.length > 0,
    );
  if (!hasNumberPattern) return spellings;
  return spellings.map((spelling) => ({
    ...spelling,
    habits: { ...spelling.habits, paddedNumerals: 'never' },
  }));
}
