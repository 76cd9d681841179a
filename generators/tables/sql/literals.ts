import { plainNumber } from '../../../src/entity/decimal.ts';
import type { ScalarTypeName } from '../../../src/entity/scalar-types.ts';
import type { RowValue } from '../../../src/extraction/rows/row-schema.ts';
import { DataError } from '../../../src/spec/errors.ts';
import { quote } from '../../../src/text/quote.ts';
import type { Column } from '../table.ts';
import type { Dialect } from './dialect.ts';

type Target = Dialect | undefined;

/** Says why a value has no literal. */
type Refuse = (reason: string, remedy?: string) => never;

const NEEDS_CARE = /['\\\0\r]/;
const ZONE = /(?:Z|[+-]\d\d:\d\d)$/;
const UTC = /(?:Z|[+-]00:00)$/;

const hex = (text: string, encoding: BufferEncoding): string =>
  Buffer.from(text, encoding).toString('hex');

/** Text as a literal that means the same whatever the server's settings say of backslashes. */
export function sqlText(text: string, dialect: Target): string {
  if (!NEEDS_CARE.test(text)) return `'${text}'`;
  const quoted = `'${text.replaceAll("'", "''")}'`;
  // The databases' own shells drop a carriage return before a line feed, and stop at NUL.
  if (dialect === 'postgres' && /[\\\r]/.test(text))
    return `E${quoted.replaceAll('\\', '\\\\').replaceAll('\r', '\\r')}`;
  // Not _utf8mb4 X'…', which MariaDB stores in a CHECK as quoted text without escaping it.
  if (dialect === 'mysql' && /[\\\0\r]/.test(text))
    return `CONVERT(X'${hex(text, 'utf8')}' USING utf8mb4)`;
  if (dialect === 'sqlite' && /[\0\r]/.test(text)) {
    const spelt = quoted.replace(/[\0\r]/g, (sign) => `' || char(${sign.charCodeAt(0)}) || '`);
    return `(${spelt})`;
  }
  return quoted;
}

/** A date and time, in UTC unless it has a zone of its own. */
export const withZone = (text: string): string => (ZONE.test(text) ? text : `${text}Z`);

/** In UTC, since a column without a zone would drop the offset and keep the clock. */
function dateTime(text: string, dialect: Target): string {
  if (dialect === 'sqlite') return sqlText(text, dialect);
  const [, seconds, fraction = '', zone = 'Z'] = /^(.{19})(\.\d+)?(.+)?$/.exec(text) ?? [];
  const [, day, clock] = /^(.{10})T(.{8})/.exec(new Date(`${seconds}${zone}`).toJSON()) ?? [];
  // A year that has no four digits is left to the database.
  if (day === undefined) return sqlText(withZone(text), dialect);
  return `'${day} ${clock}${fraction}${dialect === 'postgres' ? 'Z' : ''}'`;
}

function zoneless(text: string, dialect: Target, refuse: Refuse): string {
  if (dialect === 'sqlite' || !ZONE.test(text)) return sqlText(text, dialect);
  return UTC.test(text) ? sqlText(text.replace(UTC, ''), dialect) : refuse('it keeps no time zone');
}

function binary(text: string, dialect: Target): string {
  if (dialect === undefined) return sqlText(text, dialect);
  return dialect === 'postgres'
    ? `decode(${sqlText(text, dialect)}, 'base64')`
    : `X'${hex(text, 'base64')}'`;
}

function anyText(text: string, dialect: Target, refuse: Refuse): string {
  // Where a backslash escapes, one before a quote would turn the rest of the text into SQL.
  if (dialect === undefined && text.includes('\\'))
    return refuse('databases differ on backslashes', 'Name the database with --dialect.');
  const keepsNul = dialect === 'mysql' || dialect === 'sqlite';
  return keepsNul || !text.includes('\0')
    ? sqlText(text, dialect)
    : refuse('it keeps no NUL character');
}

const TEXT_WRITERS: Partial<Record<ScalarTypeName, typeof anyText>> = {
  Date: zoneless,
  Time: zoneless,
  DateTime: dateTime,
  'Base64 Binary': binary,
};

/** Writes the values of a column as literals. One that the column would change is a `DataError`. */
export function literalWriter(
  { name, field }: Column,
  dialect: Target,
): (value: RowValue) => string {
  const { json } = field.type;
  const writeText = TEXT_WRITERS[field.type.name] ?? anyText;
  let current: RowValue = null;
  const refuse: Refuse = (reason, remedy = "Change the value, or the field's type.") => {
    const message = `The column ${quote(name)} cannot hold ${quote(current)}, as ${reason}. ${remedy}`;
    throw new DataError({ code: 'lossy-value', field: name, message });
  };
  return (value) => {
    if (value === null) return 'NULL';
    current = value;
    if (typeof value === 'string') return writeText(value, dialect, refuse);
    if (value instanceof Date) return writeText(value.toISOString(), dialect, refuse);
    if (json === 'string') return writeText(String(value), dialect, refuse);
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (typeof value === 'bigint')
      return BigInt.asIntN(64, value) === value ? String(value) : refuse('it has 64 bits');
    if (!Number.isFinite(value)) return refuse('that is no number');
    if (json === 'integer' && !Number.isInteger(value)) return refuse('it keeps no fraction');
    // MySQL reads a long row of digits as a DECIMAL, which is too narrow for the largest doubles.
    return dialect === 'mysql' ? String(value) : plainNumber(value);
  };
}
