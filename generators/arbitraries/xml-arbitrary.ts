import * as fc from 'fast-check';
import { assertEntity } from '../../src/entity/assert-entity.ts';
import { draftMessage } from '../../src/entity/message/to-xml.ts';
import type { Entity, EntityValue } from '../../src/entity/model.ts';
import { checkOptions } from '../../src/spec/options.ts';
import { type ArbitraryOptions, arbitrary } from './arbitrary.ts';
import { XML_ARBITRARY_OPTIONS } from './options.ts';
import { spellXml } from './spell-xml.ts';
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
  assertEntity(entity);
  checkOptions(options, XML_ARBITRARY_OPTIONS, 'xmlArbitrary');
  return fc
    .tuple(arbitrary(entity, { ...options, format: 'xml' }), spellings)
    .map(([value, spelling]) => ({ value, xml: spellXml(draftMessage(entity, value), spelling) }));
}
