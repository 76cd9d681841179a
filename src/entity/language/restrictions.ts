import type { SpecScalar } from '../../spec/spec-node.ts';
import { quote } from '../../text/quote.ts';
import { acceptor, hasJsonType } from '../checks.ts';
import { exactNumber, InexactNumber } from '../decimal.ts';
import type { Restrictions, ScalarField } from '../model.ts';
import { hasNumbers } from '../number-range.ts';
import { isNumeric, type Scalar, type ScalarType } from '../scalar-types.ts';
import type { MemberKey } from './definition.ts';
import type { MemberSettings } from './member-settings.ts';
import type { Sentences } from './validations.ts';

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// MySQL's DECIMAL has no more, and a double has fewer.
const MAX_DECIMAL_PLACES = 30;

/** Reads the restrictions that suit a type, and reports those that do not. */
export function readRestrictions(
  settings: MemberSettings,
  type: ScalarType,
  { sign, patterns }: Sentences,
): Restrictions {
  if (!isNumeric(type)) settings.refuse(['Minimum Value', 'Maximum Value'], 'numbers');
  if (type.json !== 'number') settings.refuse(['Decimal Places'], 'decimal numbers');
  if (!type.textual) settings.refuse(['Minimum Length', 'Maximum Length'], 'text');
  return {
    sign,
    patterns,
    validValues: readValidValues(settings, type),
    ...(isNumeric(type) && readRange(settings)),
    ...(type.json === 'number' && { decimalPlaces: readDecimalPlaces(settings) }),
    ...(type.textual && readLengths(settings)),
  };
}

/** Reports restrictions that each make sense, but that no value meets together. */
export function assertSatisfiable(settings: MemberSettings, field: ScalarField): void {
  const { type, restrictions } = field;
  const { minimum = -Infinity, maximum = Infinity, validValues = [] } = restrictions;
  if (minimum > maximum) return;
  if (!hasNumbers(type, restrictions)) {
    const message = `No ${type.name} meets the bounds, sign and decimal places of ${settings.label} together.`;
    settings.report('Maximum Value', 'unsatisfiable', message);
  } else if (validValues.length > 0 && !validValues.some(acceptor(field))) {
    const message = `None of the ${settings.what('Valid Values')} meets its other rules.`;
    settings.report('Valid Values', 'unsatisfiable', message);
  }
}

function readRange(settings: MemberSettings): Pick<Restrictions, 'minimum' | 'maximum'> {
  const [minimum, maximum] = [
    readBound(settings, 'Minimum Value'),
    readBound(settings, 'Maximum Value'),
  ];
  settings.assertOrder(['Minimum Value', minimum], ['Maximum Value', maximum]);
  return { minimum, maximum };
}

function readLengths(settings: MemberSettings): Pick<Restrictions, 'minLength' | 'maxLength'> {
  const [minLength, maxLength] = [
    settings.count('Minimum Length'),
    settings.count('Maximum Length'),
  ];
  settings.assertOrder(['Minimum Length', minLength], ['Maximum Length', maxLength]);
  return { minLength, maxLength };
}

function readDecimalPlaces(settings: MemberSettings): number | undefined {
  const places = settings.count('Decimal Places');
  if (places === undefined || places <= MAX_DECIMAL_PLACES) return places;
  const message = `${settings.what('Decimal Places')} can be at most ${MAX_DECIMAL_PLACES}.`;
  return settings.report('Decimal Places', 'invalid-setting', message);
}

function readBound(settings: MemberSettings, key: MemberKey): number | undefined {
  const node = settings.scalar(key);
  if (node === undefined) return undefined;
  const value = readNumeral(node);
  if (typeof value === 'number') return value;
  const expected =
    value instanceof InexactNumber ? 'a number that a double holds exactly' : 'a number';
  return settings.report(
    node,
    'invalid-setting',
    `Expected ${expected} for ${settings.what(key)}, found ${quote(node.text)}.`,
  );
}

// Ruby's YAML allows 1_000.
function readNumeral({ text }: SpecScalar): number | InexactNumber | undefined {
  const numeral = text.replace(/(?<=\d)_(?=\d)/g, '');
  return NUMERAL.test(numeral) ? exactNumber(numeral) : undefined;
}

function readValidValues(
  settings: MemberSettings,
  type: ScalarType,
): readonly Scalar[] | undefined {
  if (!settings.has('Valid Values')) return undefined;
  const what = settings.what('Valid Values');
  const nodes = settings.scalars('Valid Values');
  if (nodes.length === 0)
    return settings.report('Valid Values', 'unsatisfiable', `${what} lists no value.`);
  const values = nodes.flatMap((node) => {
    if (type.json === 'boolean') return settings.reader.boolean(node, what) ?? [];
    const value = isNumeric(type) ? readNumeral(node) : node.text;
    if (hasJsonType(type, value) && (type.form?.test(node.text) ?? true)) return value;
    return (
      settings.report(
        node,
        'invalid-setting',
        `Expected ${type.expected} in ${what}, found ${quote(node.text)}.`,
      ) ?? []
    );
  });
  return [...new Set(values)];
}
