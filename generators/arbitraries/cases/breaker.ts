import type { MessageFormat } from '../../../src/entity/message/read-message.ts';
import type { Entity, EntityValue } from '../../../src/entity/model.ts';
import type { Rule } from '../../../src/entity/violation.ts';
import type { WarningHandler } from '../../../src/spec/warnings.ts';
import type { Choose } from '../../values/choices.ts';
import { warnOfLeftOut } from '../../values/missing-entity.ts';
import { pickFrom } from '../../values/scalar-source.ts';
import type { Overrides } from '../overrides.ts';
import type { InvalidCase } from './case.ts';
import { type AnyCase, CaseMaker } from './case-maker.ts';
import { probesOf } from './probes.ts';

/** Breaks one rule of a valid value. */
export type Breach = (value: EntityValue) => InvalidCase<unknown>;

/** Picks breaches of an entity, each rule as often as any other. It needs no fast-check. */
export function breakerOf(
  entity: Entity,
  format: MessageFormat | undefined,
  warn: WarningHandler,
  overrides: Overrides = {},
): (choose: Choose) => Breach {
  warnOfLeftOut(entity, warn);
  const maker = new CaseMaker(entity, format, overrides);
  const byRule = new Map<Rule, Breach[]>();
  for (const probe of probesOf(entity, format, overrides)) {
    if (probe.rule === undefined || probe.alsoBreaks?.length) continue;
    const ordinary = asInvalid(maker.make(probe));
    if (ordinary === undefined) continue;
    const ways = byRule.get(probe.rule) ?? [];
    // In a given value, the change may also upset a validation that the user registered.
    ways.push((value) => asInvalid(maker.make(probe, value)) ?? structuredClone(ordinary));
    byRule.set(probe.rule, ways);
  }
  const rules = [...byRule.values()];
  return (choose) => pickFrom(pickFrom(rules, choose), choose);
}

function asInvalid(made: AnyCase | undefined): InvalidCase<unknown> | undefined {
  if (made?.valid !== false) return undefined;
  return { payload: made.payload, path: made.path, rule: made.rule };
}
