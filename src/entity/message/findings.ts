import type { ErrorObject } from 'ajv';
import { nearestName } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import type { Check } from '../checks.ts';
import { InexactNumber } from '../decimal.ts';
import type { Field } from '../model.ts';
import type { Finding, Steps } from '../violation.ts';

/** The finding for a name that an entity does not have. */
export function unknownField(
  steps: Steps,
  received: unknown,
  name: string,
  known: Iterable<string>,
): Finding {
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? '' : ` (did you mean ${quote(nearest)}?)`;
  return { steps, rule: 'unknown-field', expected: `no such field${hint}`, received };
}

/** What an error of Ajv about one object means, with steps from that object. */
export function findingOf(
  { keyword, params, instancePath }: ErrorObject,
  object: Readonly<Record<string, unknown>>,
  fields: ReadonlyMap<string, Field>,
): Finding {
  if (keyword === 'required') {
    const key: string = params.missingProperty;
    const field = fields.get(key);
    const expected = field?.list === undefined ? expectedItem(field) : 'a list';
    return { steps: [key], rule: 'required', expected, received: undefined };
  }

  const [, escaped = '', index] = instancePath.split('/');
  const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
  const steps = index === undefined ? [key] : [key, Number(index)];
  const value = index === undefined ? object[key] : (object[key] as unknown[])[Number(index)];
  const received = value instanceof InexactNumber ? value.text : value;
  if (keyword === 'checks') {
    const { rule, expected } = params.check as Check;
    const count = Array.isArray(value) && { shown: `${value.length}` };
    return { steps, rule, expected, received, ...count };
  }
  if (value instanceof InexactNumber && ['integer', 'number'].includes(params.type)) {
    const expected = 'a number that a double holds exactly as written';
    return { steps, rule: 'precision', expected, received };
  }
  const expected = params.type === 'array' ? 'a list' : expectedItem(fields.get(key));
  return { steps, rule: 'type', expected, received };
}

function expectedItem(field: Field | undefined): string {
  return field?.kind === 'scalar' ? field.type.expected : 'an object';
}
