import { acceptor } from '../../src/entity/checks.ts';
import type { ScalarField } from '../../src/entity/model.ts';
import type { Scalar } from '../../src/entity/scalar-types.ts';
import { type Choose, noValueError, retry, seededChoices } from './choices.ts';
import { type EdgeValue, edgeValues } from './edge-values.ts';
import { pickFrom, type ScalarSource, scalarSource } from './scalar-source.ts';

/** What is known of the values of a field. */
export interface ValidValues extends ScalarSource {
  readonly accepts: (value: unknown) => value is Scalar;
  readonly edges: readonly EdgeValue[];
  /** Some valid values, the smallest first, to stand in for a candidate that is not. Never empty. */
  readonly spares: readonly Scalar[];
  /** A valid value, and an ordinary one where one is found. */
  readonly ordinary: (choose: Choose) => Scalar;
}

const SPARES = 16;
const known = new WeakMap<ScalarField, ValidValues>();

/** The values of a field, worked out once. Throws `SpecError` where none is found. */
export function validValues(field: ScalarField): ValidValues {
  const values = known.get(field) ?? survey(field);
  known.set(field, values);
  return values;
}

function survey(field: ScalarField): ValidValues {
  const accepts = acceptor(field);
  const source = scalarSource(field);
  const edges = edgeValues(field);
  const spares = [
    ...new Set([
      source?.draw(() => 0),
      ...(source?.exact === false ? search(source, accepts) : []),
      ...field.examples.map((example) => field.type.read(example)),
      ...edges.map(([, value]) => value),
    ]),
  ].filter(accepts);
  if (spares.length === 0) throw noValueError(field);
  const spare = (choose: Choose): Scalar => pickFrom(spares, choose);
  const found = source ?? { draw: spare, drawOrdinary: spare, at: () => undefined, exact: true };
  const ordinary = (choose: Choose): Scalar =>
    retry(found.drawOrdinary, accepts, choose, 50) ?? spare(choose);
  return { ...found, accepts, edges, spares, ordinary };
}

function search(source: ScalarSource, accepts: (value: Scalar) => boolean): Scalar[] {
  const choose = seededChoices(0);
  const draw = (next: Choose): Scalar => (next(2) === 0 ? source.drawOrdinary : source.draw)(next);
  const found: Scalar[] = [];
  while (found.length < SPARES) {
    const value = retry(draw, accepts, choose);
    if (value === undefined) break;
    found.push(value);
  }
  const size = (value: Scalar): number =>
    typeof value === 'number' ? Math.abs(value) : String(value).length;
  return found.sort((a, b) => size(a) - size(b));
}
