import { assertEntity } from '../../src/entity/assert-entity.ts';
import type { MessageFormat } from '../../src/entity/message/read-message.ts';
import type { Entity } from '../../src/entity/model.ts';
import { checkOptions } from '../../src/spec/options.ts';
import { emitWarning } from '../../src/spec/warnings.ts';
import type { BoundaryCase, CaseOptions, Payload } from './cases/case.ts';
import { type AnyCase, CaseMaker } from './cases/case-maker.ts';
import { type Probe, probesOf } from './cases/probes.ts';
import { CASE_OPTIONS } from './options.ts';

/** A fixed list for `test.each`: for every rule, the values just inside and just outside it. */
export function boundaryCases<Value, Format extends MessageFormat | undefined = undefined>(
  entity: Entity<Value>,
  options?: CaseOptions<Format>,
): BoundaryCase<Value, Payload<Format>>[];
export function boundaryCases(entity: Entity, options: CaseOptions = {}): AnyCase[] {
  assertEntity(entity);
  checkOptions(options, CASE_OPTIONS, 'boundaryCases');
  const { format, onWarning = emitWarning } = options;
  const maker = new CaseMaker(entity, format, onWarning);
  const wholes: Probe[] = [
    { name: 'only required fields', chain: [], change: (object) => ({ object, steps: [] }) },
    {
      name: 'every field',
      chain: [],
      change: (_, ordinary) => ({ object: ordinary.full(entity), steps: [] }),
    },
  ];
  const cases = [...wholes, ...probesOf(entity, format)].flatMap(
    (probe) => maker.make(probe) ?? [],
  );
  const named = [...new Map(cases.map((made) => [made.name, made])).values()];
  return [...named.filter(({ valid }) => valid), ...named.filter(({ valid }) => !valid)];
}
