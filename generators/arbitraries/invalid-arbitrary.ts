import * as fc from 'fast-check';
import type { MessageFormat } from '../../src/entity/message/read-message.ts';
import type { Entity } from '../../src/entity/model.ts';
import { type ArbitraryOptions, arbitrary } from './arbitrary.ts';
import { breakerOf } from './cases/breaker.ts';
import type { CaseOptions, InvalidCase, Payload } from './cases/case.ts';
import { chosen } from './drawn.ts';
import { settled } from './settled.ts';

/** Messages that break exactly one rule, also once they are written in the format asked for. */
export function invalidArbitrary<Value, Format extends MessageFormat | undefined = undefined>(
  entity: Entity<Value>,
  options?: CaseOptions<Format, NoInfer<Value>>,
): fc.Arbitrary<InvalidCase<Payload<Format>>>;
export function invalidArbitrary(
  entity: Entity,
  options: ArbitraryOptions = {},
): fc.Arbitrary<InvalidCase<unknown>> {
  const values = arbitrary(entity, options);
  const overrides = settled(entity, options.overrides ?? {});
  // The arbitrary has given the warnings already.
  const breaches = chosen(breakerOf(entity, options.format, () => {}, overrides));
  return fc.tuple(values, breaches).map(([value, breach]) => breach(value));
}
