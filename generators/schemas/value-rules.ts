// The restrictions of a field, boiled down to the fewest that a schema needs to say the same.
import { acceptor } from '../../src/entity/checks.ts';
import type { ScalarField } from '../../src/entity/model.ts';
import { unitRange } from '../../src/entity/number-range.ts';
import type { Scalar } from '../../src/entity/scalar-types.ts';

/** The ends of a numeric field. At most one of `minimum` and `exclusiveMinimum` is there. */
export interface Bounds {
  readonly minimum?: number | undefined;
  readonly exclusiveMinimum?: number | undefined;
  readonly maximum?: number | undefined;
}

/** The `Valid Values` that meet the field's other rules too, and so stand in for them all. */
export function allowedValues(field: ScalarField): readonly Scalar[] | undefined {
  return field.restrictions.validValues?.filter(acceptor(field));
}

/** The bounds and the sign together. Those of an integer are whole. */
export function boundsOf({ type, restrictions }: ScalarField): Bounds {
  if (type.json === 'integer') {
    const { least, most } = unitRange(restrictions, 0);
    const [minimum, maximum] = [least, most].map((end) => (end === undefined ? end : Number(end)));
    return { minimum, maximum };
  }
  const { minimum, maximum, sign } = restrictions;
  if (sign === undefined || (minimum ?? 0) > 0) return { minimum, maximum };
  return sign === 'positive' ? { exclusiveMinimum: 0, maximum } : { minimum: 0, maximum };
}
