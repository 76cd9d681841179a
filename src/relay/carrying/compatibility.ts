import { acceptor } from '../../entity/checks.ts';
import type { Field, Restrictions, ScalarField } from '../../entity/model.ts';
import { isNumeric } from '../../entity/scalar-types.ts';

/** Whether two fields hold the same kind of value, so that one can be carried to the other. */
export function isCarriable(from: Field, to: Field): boolean {
  if ((from.list === undefined) !== (to.list === undefined)) return false;
  if (from.kind === 'scalar' && to.kind === 'scalar') {
    return from.type.json === to.type.json || (isNumeric(from.type) && isNumeric(to.type));
  }
  if (from.kind === 'embedded' && to.kind === 'embedded')
    return from.entity.name === to.entity.name;
  return from.kind === to.kind;
}

type Stricter = (from: Restrictions, to: Restrictions) => boolean;

const lowest = ({ minimum = -Infinity, sign }: Restrictions): number =>
  Math.max(
    minimum,
    { positive: Number.MIN_VALUE, 'non-negative': 0, any: -Infinity }[sign ?? 'any'],
  );

const lowers =
  (key: 'maximum' | 'decimalPlaces' | 'maxLength'): Stricter =>
  (from, to) =>
    (to[key] ?? Infinity) < (from[key] ?? Infinity);

const STRICTER: Readonly<Record<string, Stricter>> = {
  'Minimum Value': (from, to) => lowest(to) > lowest(from),
  'Maximum Value': lowers('maximum'),
  'Decimal Places': lowers('decimalPlaces'),
  'Minimum Length': (from, to) => (to.minLength ?? 0) > (from.minLength ?? 0),
  'Maximum Length': lowers('maxLength'),
  'Valid Values': (_, to) => to.validValues !== undefined,
  pattern: (from, to) =>
    to.patterns.some(({ source }) => from.patterns.every((known) => known.source !== source)),
};

/** The setting of the later field that refuses some values of the earlier one, if there is one. */
export function stricterSetting(from: Field, to: Field): string | undefined {
  if (from.list !== undefined && to.list !== undefined) {
    if (to.list.min > from.list.min) return 'Minimum Count';
    if (to.list.max < from.list.max) return 'Maximum Count';
  }
  return from.kind === 'scalar' && to.kind === 'scalar' ? stricterScalar(from, to) : undefined;
}

function stricterScalar(from: ScalarField, to: ScalarField): string | undefined {
  const { validValues } = from.restrictions;
  if (validValues?.every(acceptor(to))) return undefined;
  const otherForm = to.type.form !== undefined && to.type !== from.type;
  if (otherForm || (to.type.json === 'integer' && from.type.json === 'number')) return 'Type';
  const stricter = Object.entries(STRICTER).find(([, test]) =>
    test(from.restrictions, to.restrictions),
  );
  return stricter?.[0] ?? (validValues === undefined ? undefined : 'Valid Values');
}
