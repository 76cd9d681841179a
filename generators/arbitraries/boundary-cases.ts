import { assertEntity } from '../../src/entity/assert-entity.ts';
import type { MessageFormat } from '../../src/entity/message/read-message.ts';
import type { Entity } from '../../src/entity/model.ts';
import { checkOptions } from '../../src/spec/options.ts';
import { emitWarning } from '../../src/spec/warnings.ts';
import { warnOfLeftOut } from '../values/missing-entity.ts';
import type { BoundaryCase, CaseOptions, Payload } from './cases/case.ts';
import { type AnyCase, CaseMaker } from './cases/case-maker.ts';
import { type Probe, probesOf } from './cases/probes.ts';
import { ARBITRARY_OPTIONS } from './options.ts';
import { settled } from './settled.ts';

/** A fixed list for `test.each`: for every rule, the values just inside and just outside it. */
export function boundaryCases<Value, Format extends MessageFormat | undefined = undefined>(
  entity: Entity<Value>,
  options?: CaseOptions<Format, NoInfer<Value>>,
): BoundaryCase<Value, Payload<Format>>[];
export function boundaryCases(entity: Entity, options: CaseOptions = {}): AnyCase[] {
  assertEntity(entity);
  checkOptions(options, ARBITRARY_OPTIONS, 'boundaryCases');
  const { format, onWarning = emitWarning } = options;
  const overrides = settled(entity, options.overrides ?? {});
  warnOfLeftOut(entity, onWarning);
  const maker = new CaseMaker(entity, format, overrides);
  const wholes: Probe[] = [
    { name: 'only required fields', chain: [], change: (object) => ({ object, steps: [] }) },
    {
      name: 'every field',
      chain: [],
      change: (_, ordinary) => ({ object: ordinary.full(entity), steps: [] }),
    },
  ];
  const cases = [...wholes, ...probesOf(entity, format, overrides)].flatMap(
    (probe) => maker.make(probe) ?? [],
  );
  const named = [...new Map(cases.map((made) => [made.name, made])).values()];
  return [...named.filter(({ valid }) => valid), ...named.filter(({ valid }) => !valid)];
}
