import { foldName } from '../spec/suggestion.ts';
import { exactNumber, type InexactNumber, plainNumber } from './decimal.ts';

/** The value of a scalar field. */
export type Scalar = string | number | boolean;

export type ScalarTypeName =
  | 'String'
  | 'Boolean'
  | 'Integer'
  | 'Decimal'
  | 'Date'
  | 'DateTime'
  | 'Time'
  | 'Base64 Binary'
  | 'Percent'
  | 'Currency'
  | 'Year'
  | 'Phone'
  | 'Email'
  | 'URL'
  | 'UUID';

/** Everything that the kit knows about one type. */
export interface ScalarType {
  readonly name: ScalarTypeName;
  /** Completes "expected …". */
  readonly expected: string;
  /** An integer also lies within ±(2^53 - 1). */
  readonly json: 'string' | 'boolean' | 'integer' | 'number';
  /** What a string of the type looks like. */
  readonly form?: Form;
  /** Whether it is text, which has a length and keeps its outer spaces. */
  readonly textual: boolean;
  /** The value that XML text spells. Text that spells none is handed back, to be reported. */
  readonly read: (text: string) => Scalar | InexactNumber;
  /** The built-in XSD type, and the name of the type derived from it where there is one. */
  readonly xsd: { readonly base: string; readonly derived?: string };
  /** The nearest `format` of JSON Schema and OpenAPI. `form` is the exact rule. */
  readonly format?: string;
  readonly sql: { readonly postgres: string; readonly mysql: string; readonly sqlite: string };
}

export interface Form {
  /** Matches a whole value. Written in what XSD and JavaScript patterns have in common. */
  readonly pattern: string;
  readonly test: (text: string) => boolean;
}

// The forms of dates and times are those of XSD, within the years 1 to 9999.
const YEAR = '([1-9][0-9]{3}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])';
const FOURTH = '(0[48]|[2468][048]|[13579][26])';
const MONTH_AND_DAY =
  '((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)';
const DAY = `(${YEAR}-${MONTH_AND_DAY}|([0-9]{2}${FOURTH}|${FOURTH}00)-02-29)`;
const CLOCK = String.raw`(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)`;
const ZONE = String.raw`(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?`;
const BASE64_DIGIT = '[A-Za-z0-9+/]';
const BASE64_END = `(${BASE64_DIGIT}{2}[AEIMQUYcgkosw048]=|${BASE64_DIGIT}[AQgw]==)?`;
const MAILBOX = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~\\-]+";
const LABEL = '[A-Za-z0-9]+(-+[A-Za-z0-9]+)*';
const HEX = '[0-9A-Fa-f]';

function form(pattern: string): Form {
  const whole = new RegExp(`^(?:${pattern.replaceAll('(', '(?:')})$`, 'u');
  return { pattern, test: (text) => whole.test(text) };
}

// Repeating a group of four would exhaust the regular expression stack on a large attachment.
const base64Digits = form(`${BASE64_DIGIT}*${BASE64_END}`);

const isSpace = (character: string | undefined): boolean =>
  character === ' ' || character === '\n' || character === '\t' || character === '\r';

/** Without the outer white space of XML, which is less than what `trim` removes. */
export function trimXmlSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (isSpace(text[start])) start++;
  while (end > start && isSpace(text[end - 1])) end--;
  return text.slice(start, end);
}

const readNumber =
  (numeral: RegExp): ScalarType['read'] =>
  (text) => {
    const trimmed = trimXmlSpace(text);
    return numeral.test(trimmed) ? exactNumber(trimmed) : text;
  };

const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

const sql = (postgres: string, mysql: string, sqlite: string): ScalarType['sql'] => ({
  postgres,
  mysql,
  sqlite,
});

type Traits = Omit<ScalarType, 'name'>;

const TEXT: Traits = {
  expected: 'text',
  json: 'string',
  textual: true,
  read: (text) => text,
  xsd: { base: 'xs:string' },
  sql: sql('TEXT', 'LONGTEXT', 'TEXT'),
};
const TOKEN = { json: 'string', textual: false, read: trimXmlSpace } as const;
const INTEGER: Traits = {
  expected: 'a whole number',
  json: 'integer',
  textual: false,
  read: readNumber(/^[+-]?\d+$/),
  xsd: { base: 'xs:integer' },
  sql: sql('BIGINT', 'BIGINT', 'INTEGER'),
};
const DECIMAL: Traits = {
  expected: 'a decimal number',
  json: 'number',
  textual: false,
  read: readNumber(/^[+-]?(\d+(\.\d*)?|\.\d+)$/),
  xsd: { base: 'xs:decimal' },
  sql: sql('NUMERIC', 'DOUBLE', 'REAL'),
};

const TRAITS: Readonly<Record<ScalarTypeName, Traits>> = {
  String: TEXT,
  Boolean: {
    expected: 'true or false',
    json: 'boolean',
    textual: false,
    read: (text) => BOOLEANS.get(trimXmlSpace(text)) ?? text,
    xsd: { base: 'xs:boolean' },
    sql: sql('BOOLEAN', 'BOOLEAN', 'BOOLEAN'),
  },
  Integer: INTEGER,
  Decimal: DECIMAL,
  Date: {
    ...TOKEN,
    expected: 'a date such as 2024-03-31',
    form: form(DAY + ZONE),
    xsd: { base: 'xs:date' },
    format: 'date',
    sql: sql('DATE', 'DATE', 'TEXT'),
  },
  DateTime: {
    ...TOKEN,
    expected: 'a date and time such as 2024-03-31T14:30:00Z',
    form: form(`${DAY}T${CLOCK}${ZONE}`),
    xsd: { base: 'xs:dateTime' },
    format: 'date-time',
    sql: sql('TIMESTAMPTZ', 'DATETIME(6)', 'TEXT'),
  },
  Time: {
    ...TOKEN,
    expected: 'a time such as 14:30:00',
    form: form(CLOCK + ZONE),
    xsd: { base: 'xs:time' },
    format: 'time',
    sql: sql('TIME', 'TIME(6)', 'TEXT'),
  },
  'Base64 Binary': {
    ...TOKEN,
    expected: 'Base64 text',
    form: {
      pattern: `(${BASE64_DIGIT}{4})*${BASE64_END}`,
      test: (text) => text.length % 4 === 0 && base64Digits.test(text),
    },
    read: (text) => text.replace(/[ \t\r\n]+/g, ''),
    xsd: { base: 'xs:base64Binary' },
    format: 'byte',
    sql: sql('BYTEA', 'LONGBLOB', 'BLOB'),
  },
  Percent: { ...DECIMAL, xsd: { ...DECIMAL.xsd, derived: 'percentType' } },
  Currency: { ...DECIMAL, xsd: { ...DECIMAL.xsd, derived: 'currencyType' } },
  Year: { ...INTEGER, xsd: { ...INTEGER.xsd, derived: 'yearType' } },
  Phone: { ...TEXT, xsd: { ...TEXT.xsd, derived: 'phoneType' } },
  Email: {
    ...TEXT,
    expected: 'an email address',
    form: form(String.raw`${MAILBOX}(\.${MAILBOX})*@${LABEL}(\.${LABEL})+`),
    xsd: { ...TEXT.xsd, derived: 'emailType' },
    format: 'email',
  },
  URL: {
    ...TEXT,
    expected: 'a URL such as https://example.com/path',
    form: form(String.raw`[A-Za-z][A-Za-z0-9+.\-]*://[^ \t\n\r/?#]+([/?#][^ \t\n\r]*)?`),
    xsd: { ...TEXT.xsd, derived: 'urlType' },
    format: 'uri',
  },
  UUID: {
    ...TEXT,
    expected: 'a UUID',
    form: form(`${HEX}{8}(-${HEX}{4}){3}-${HEX}{12}`),
    xsd: { ...TEXT.xsd, derived: 'uuidType' },
    format: 'uuid',
    sql: sql('UUID', 'CHAR(36)', 'TEXT'),
  },
};

/** Every type, by its name. */
export const SCALAR_TYPES = Object.fromEntries(
  Object.entries(TRAITS).map(([name, traits]) => [name, { name, ...traits }]),
) as Readonly<Record<ScalarTypeName, ScalarType>>;

const BY_FOLDED_NAME: ReadonlyMap<string, ScalarType> = new Map([
  ...Object.values(SCALAR_TYPES).map((type) => [foldName(type.name), type] as const),
  ['numeric', SCALAR_TYPES.Decimal],
]);

/** The type that a spec names. Case and spaces make no difference, as in Spectifly. */
export function findScalarType(name: string): ScalarType | undefined {
  return BY_FOLDED_NAME.get(foldName(name));
}

/** Whether values of the type are numbers. */
export function isNumeric({ json }: ScalarType): boolean {
  return json === 'integer' || json === 'number';
}

/** A scalar of any type as XML text. */
export function writeScalar(value: Scalar): string {
  return typeof value === 'number' ? plainNumber(value) : String(value);
}
