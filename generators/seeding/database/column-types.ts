import type { ScalarType, ScalarTypeName } from '../../../src/entity/scalar-types.ts';
import type { Dialect } from '../../tables/sql/dialect.ts';

/** What the name of a column's type, such as `varchar(20)`, tells of the values that it holds. */
export interface ColumnType {
  readonly name: string;
  /** A type of no family, such as JSON or an array, is left to the database. */
  readonly family: string | undefined;
  readonly maxLength: number | undefined;
  readonly decimalPlaces: number | undefined;
  /** The largest decimal that it holds. */
  readonly maximum: number | undefined;
  /** The values of an enum. */
  readonly labels: readonly string[] | undefined;
}

const FAMILIES = Object.entries({
  integer: /^(tiny|small|medium|big)?int(eger|\d)?\b/i,
  decimal: /^(numeric|decimal|real|double|float)\b/i,
  boolean: /^bool(ean)?\b/i,
  date: /^date\b/i,
  moment: /^(timestamp|datetime)\b/i,
  time: /^time\b/i,
  binary: /^(bytea|\w*blob|(var)?binary)\b/i,
  uuid: /^uuid\b/i,
  text: /^(n?(var)?char(acter)?|\w*text|clob)\b/i,
});

const HOLDERS: Readonly<Partial<Record<ScalarTypeName | ScalarType['json'], readonly string[]>>> = {
  string: ['text'],
  integer: ['integer', 'decimal'],
  number: ['decimal'],
  boolean: ['boolean', 'integer'],
  Date: ['date', 'moment', 'text'],
  DateTime: ['moment', 'text'],
  Time: ['time', 'text'],
  UUID: ['uuid', 'text'],
  'Base64 Binary': ['binary'],
};

// A number of more digits cannot be told from its neighbours.
const EXACT_DIGITS = 15;

/** Reads a type as the database spells it. An enum is spelt as in MySQL: `enum('a','b')`. */
export function readColumnType(name: string, dialect: Dialect): ColumnType {
  const [family] = (!name.endsWith('[]') && FAMILIES.find(([, shape]) => shape.test(name))) || [];
  // SQLite takes no notice of sizes.
  const [, size, scale] = (dialect !== 'sqlite' && /\((\d+)(?:, ?(\d+))?\)/.exec(name)) || [];
  const fixed = family === 'decimal' && scale !== undefined;
  return {
    name,
    family,
    maxLength: family === 'text' && size !== undefined ? Number(size) : undefined,
    decimalPlaces: fixed ? Number(scale) : undefined,
    maximum:
      fixed && Number(size) <= EXACT_DIGITS
        ? Number(`${'9'.repeat(Number(size))}e-${scale}`)
        : undefined,
    labels: name.startsWith("enum('") ? labelsOf(name) : undefined,
  };
}

function labelsOf(name: string): readonly string[] {
  return Array.from(name.matchAll(/'((?:[^']|'')*)'/g), ([, label = '']) =>
    label.replaceAll("''", "'").replaceAll('\\\\', '\\'),
  );
}

/** Whether a column may take the values of a scalar type. */
export function holds({ family }: ColumnType, type: ScalarType, dialect: Dialect): boolean {
  if (family === undefined) return true;
  if (dialect === 'postgres' && type.json === 'boolean') return family === 'boolean';
  return (HOLDERS[type.name] ?? HOLDERS[type.json] ?? []).includes(family);
}
