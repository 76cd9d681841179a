import pluralize from 'pluralize';
import { exactNumber, InexactNumber } from '../../src/entity/decimal.ts';
import { DataError } from '../../src/spec/errors.ts';
import { parseJson } from '../../src/text/json.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { isXmlText } from '../../src/xml/escape.ts';
import { type EntityDraft, type FieldDraft, formOf } from './entity-draft.ts';
import { type FieldCounter, fieldCounter } from './field-counter.ts';
import type { Samples } from './samples.ts';
import type { Omission } from './write-yaml.ts';

type JsonObject = Readonly<Record<string, unknown>>;

/** The entity of JSON samples, with those that it embeds. A sample may be an array of messages. */
export function jsonEntity({ texts, limits }: Samples, name: string): EntityDraft {
  const messages = texts.flatMap(({ file, text }) => {
    const values = [parseJson(text, { file, limits, number: exactNumber })].flat();
    if (values.length > 0 && values.every(isRecord)) return values;
    const message = `An entity describes objects, so a sample must be one, or an array of them. Found ${quote(text.trim())}.`;
    throw new DataError({ code: 'wrong-type', file, message });
  });
  return entityOf(messages, name, '$', fieldCounter());
}

function entityOf(
  objects: readonly JsonObject[],
  name: string,
  path: string,
  count: FieldCounter,
): EntityDraft {
  const members = new Map<string, unknown[]>();
  for (const [key, value] of objects.flatMap(Object.entries)) {
    if (members.get(key)?.push(value) === undefined) members.set(key, [value]);
  }
  count(members.size);
  const omissions: Omission[] = [];
  const fields = [...members].flatMap(([key, values]): FieldDraft[] => {
    const at = /^\w+$/.test(key) ? `${path}.${key}` : `${path}[${quote(key)}]`;
    const present = values.filter((value) => value !== null);
    const multiple = present.length > 0 && present.every(Array.isArray);
    const all = multiple ? present.flat() : present;
    const items = all.filter((item) => item !== null);
    const reason = key === '' ? 'a field needs a name' : obstacleIn(items);
    if (reason !== undefined) {
      omissions.push({ path: at, reason });
      return [];
    }
    if (present.length < values.length || items.length < all.length) {
      omissions.push({
        path: `null in ${at}`,
        reason: 'entities have no null, only absent fields',
      });
    }
    const filled = present.filter((value) => !Array.isArray(value) || value.length > 0);
    const type = typeOf(
      items,
      multiple ? pluralize.singular(key) : key,
      multiple ? `${at}[*]` : at,
      count,
    );
    const doubt = items.length === 0 ? 'a guess: the samples have no value' : undefined;
    return [
      {
        name: key,
        jsonName: key,
        type,
        multiple,
        required: filled.length === objects.length,
        doubt,
      },
    ];
  });
  return { name, fields, omissions };
}

/** Why no field can hold all these values. */
function obstacleIn(values: readonly unknown[]): string | undefined {
  if (values.some((value) => value instanceof InexactNumber))
    return 'a double cannot hold such numbers exactly; send them as strings';
  const kinds = new Set(values.map((value) => (Array.isArray(value) ? 'array' : typeof value)));
  if (kinds.size > 1) return `its values are of several types (${[...kinds].join(', ')})`;
  if (kinds.has('array')) return 'a list cannot hold lists';
  const legal = values.every((value) => typeof value !== 'string' || isXmlText(value));
  return legal ? undefined : 'its text has control characters, which no type allows';
}

function typeOf(
  values: readonly unknown[],
  name: string,
  path: string,
  count: FieldCounter,
): FieldDraft['type'] {
  if (values.every((value) => typeof value === 'string')) return formOf(values);
  if (values.every(isRecord)) return entityOf(values, name, path, count);
  if (values.every((value) => typeof value === 'boolean')) return 'Boolean';
  return values.every(Number.isSafeInteger) ? 'Integer' : 'Decimal';
}
