import { lenientSettings } from '../../spec/lenient-settings.ts';
import { plainValue, type SpecNode } from '../../spec/spec-node.ts';
import type { Placed, SpecReader } from '../../spec/spec-reader.ts';
import { nearestName, suggest } from '../../spec/suggestion.ts';
import { getOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import type { DateIdStep, RowField, TransformationStep, Transformations } from './row-schema.ts';

const DATE_ID = [
  'Eatr::Transformation::AddDateId',
  '::Eatr::Transformation::AddDateId',
  'AddDateId',
];

/**
 * Reads `transformations`. A class that is not known yet is left for `extract` to find, because
 * SQL and diagrams are made without it; a likely misspelling is an error now.
 */
export function readTransformations(
  reader: SpecReader,
  list: SpecNode | undefined,
  fields: readonly RowField[],
  given: Transformations,
): TransformationStep[] {
  return reader.list(list).flatMap<TransformationStep>((node) => {
    const settings = lenientSettings(reader, node, 'a transformation', ['class', 'args']);
    const scalar = reader.scalar(settings.class, '"class" of a transformation');
    if (scalar === undefined) {
      return reader.report(node, 'missing-key', 'A transformation needs a "class".') ?? [];
    }
    const { text: name, place } = scalar;
    const transformation = getOwn(given, name);
    if (transformation === undefined && DATE_ID.includes(name)) {
      return readDateId(reader, settings.args, fields, { name, place }) ?? [];
    }
    const known = [...DATE_ID, ...Object.keys(given)];
    if (transformation === undefined && isMisspelt(name, known)) {
      const message = `Unknown transformation ${quote(name)}.${suggest(name, known)}`;
      return reader.report(scalar, 'unknown-name', message) ?? [];
    }
    const entries = reader.entries(settings.args, `"args" of ${quote(name)}`);
    const args = Object.fromEntries(entries.map(({ key, value }) => [key.text, plainValue(value)]));
    return { kind: 'custom', name, args, transformation, place };
  });
}

// Only the last part counts, as users' classes share their modules with each other.
function isMisspelt(name: string, known: readonly string[]): boolean {
  const last = (full: string): string => full.split('::').at(-1) ?? '';
  const near = nearestName(last(name), known.map(last));
  return near !== undefined && near !== last(name) && near[0] === last(name)[0];
}

function readDateId(
  reader: SpecReader,
  args: SpecNode | undefined,
  fields: readonly RowField[],
  step: Placed & { readonly name: string },
): DateIdStep | undefined {
  const settings = lenientSettings(reader, args, '"args" of AddDateId', ['source', 'destination']);
  const [source, destination] = (['source', 'destination'] as const).map((key) => {
    const scalar = reader.scalar(settings[key], `"${key}" of AddDateId`);
    if (scalar === undefined) {
      return reader.report(step, 'missing-key', `AddDateId needs a "${key}" in its "args".`);
    }
    const field = fields.find(({ name }) => name === scalar.text);
    if (field === undefined) {
      const names = fields.map(({ name }) => name);
      const message = `The ${key} of AddDateId, ${quote(scalar.text)}, is not among the fields.${suggest(scalar.text, names)}`;
      return reader.report(scalar, 'unknown-name', message);
    }
    if (key === 'destination' || field.type === 'timestamp') return field.name;
    const message = `The source of AddDateId, ${quote(field.name)}, needs "type: timestamp".`;
    return reader.report(scalar, 'conflict', message);
  });
  if (source === undefined || destination === undefined) return undefined;
  return { kind: 'date-id', ...step, source, destination };
}
