import type { Entity, EntityValue } from '../../../src/entity/model.ts';
import { formatPath, type Steps } from '../../../src/entity/violation.ts';
import type { Stage } from '../../../src/relay/model.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import { counted } from '../format-report.ts';
import type { Trial } from '../rig/exchange.ts';
import { QUIRKS } from '../suites/quirks.ts';
import { ACCENTED, leavesAscii, simplest } from './simplest.ts';

/** One way in which a trial differs from the simplest. In a shrunk trial, that is a cause. */
export interface Trait {
  readonly stage: string;
  readonly path: string;
  /** The same for all the places of one field. A quirk of spelling has its name. */
  readonly origin: string;
  /** A scalar, or a description of a list or a record. */
  readonly value: unknown;
  readonly shown: string;
}

/** The traits of a trial, innermost first. */
export function traitsOf({ values, spelling }: Trial, stages: readonly Stage[]): Trait[] {
  const quirks = QUIRKS.filter(({ isIn }) => spelling !== undefined && isIn(spelling));
  return [
    ...stages.flatMap(({ name, entity }) =>
      entity === undefined ? [] : recordTraits(name, entity, values.get(name) ?? {}, []),
    ),
    ...quirks.map(({ name }) => ({
      stage: 'service.request',
      path: '',
      origin: name,
      value: true,
      shown: name,
    })),
  ];
}

/** Whether a trial has all these causes. Awkward text counts in any field, and inside other text. */
export function hasCauses(traits: readonly Trait[], causes: readonly Trait[]): boolean {
  return causes.every(({ origin, value }) =>
    traits.some((trait) => {
      if (typeof value !== 'string' || typeof trait.value !== 'string')
        return trait.origin === origin && trait.value === value;
      if (value === ACCENTED) return leavesAscii(trait.value);
      return value === '' ? trait.value === '' : trait.value.includes(value);
    }),
  );
}

function recordTraits(stage: string, entity: Entity, record: EntityValue, above: Steps): Trait[] {
  const dull = simplest(entity);
  return entity.fields.flatMap((field) => {
    const member = getOwn(record, field.key);
    if (member === undefined) return [];
    const usual = getOwn(dull, field.key);
    const steps = [...above, field.key];
    const trait = (at: Steps, value: unknown, shown: string): Trait => ({
      stage,
      path: formatPath(at),
      origin: field.origin,
      value,
      shown,
    });
    const itemTraits = (item: EntityValue, at: Steps, usualItem: unknown): Trait[] => {
      if (field.kind !== 'embedded')
        return item === usualItem ? [] : [trait(at, item, quote(item))];
      const inner = recordTraits(stage, field.entity, item, at);
      return usualItem === undefined ? [...inner, trait(at, true, 'present')] : inner;
    };
    if (field.list === undefined) return itemTraits(member, steps, usual);
    const items: EntityValue[] = member;
    const count =
      items.length === usual?.length
        ? []
        : [trait(steps, items.length, `a list of ${counted(items.length, 'item')}`)];
    return [
      ...items.flatMap((item, index) => itemTraits(item, [...steps, index], usual?.[0])),
      ...count,
    ];
  });
}
