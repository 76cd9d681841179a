import type { ScalarTypeName } from '../../src/entity/scalar-types.ts';

/** What is awkward, a text that has it, and a pattern for it where a field refuses that text. */
export type AwkwardText = readonly [name: string, text: string, like?: string];

/** Texts that services lose, change or refuse. */
export const AWKWARD_TEXTS: readonly AwkwardText[] = [
  ['empty', ''],
  ['markup characters', `a&b<c>"d'`, '[&<]'],
  ['text that looks escaped', '&amp;lt; &#65;', '&lt;'],
  ['the end of a CDATA section', 'a]]>b'],
  ['outer spaces', ' a  b ', '^ [^ ]|[^ ] $'],
  ['only a space', ' '],
  ['line ends and a tab', 'a\r\nb\tc\nd'],
  ['characters beyond ASCII', 'é中😀', '[é中😀]'],
  ['leading zeros', '007', '^0[0-9]*[1-9]$|^00[1-9]'],
  ['text that looks like zero', '0', '^0+$'],
  ['text that looks like a number', '1.50e3', '^[1-9][0-9]*\\.[0-9]0$'],
  ['more digits than a double holds', '12345678901234567891'],
  ['text that looks like false', 'false'],
  ['text that looks like null', 'null'],
  ['backslashes and placeholders', '\\n $& %s {0}'],
];

/** The same for the types that have a form. */
export const AWKWARD_FORMS: Partial<Record<ScalarTypeName, readonly AwkwardText[]>> = {
  Date: [
    ['a leap day', '2024-02-29'],
    ['the first day of a year', '2025-01-01'],
    ['the last day of a year', '2024-12-31'],
    ['a day before 1970', '1969-12-31'],
    ['the last day there is', '9999-12-31'],
  ],
  DateTime: [
    ['a leap day', '2024-02-29T12:00:00Z'],
    ['the start of 1970', '1970-01-01T00:00:00Z'],
    ['an offset into the year before', '2025-01-01T00:30:00+14:00'],
    ['an offset into the year after', '2024-12-31T23:30:00-03:30'],
    ['microseconds', '2024-12-31T23:59:59.999999Z'],
    ['no zone, in an hour that summer time skips', '2024-03-31T02:30:00'],
    ['a time past 32-bit seconds', '2038-01-19T03:14:08Z'],
  ],
  Time: [
    ['midnight', '00:00:00'],
    ['microseconds', '23:59:59.999999'],
    ['an offset', '00:30:00+05:45'],
  ],
  'Base64 Binary': [
    ['empty', ''],
    ['a zero byte', 'AA=='],
    ['plus, slash and padding', '+/+/+/8='],
    ['only digits', '0012'],
  ],
  Email: [
    ['a tag and capitals', 'First.Last+tag@mail.example.com'],
    ['markup characters', "o'neil&co@example.com"],
  ],
  URL: [
    ['a query', 'https://example.com/?a=1&lt=2&amp;b'],
    ['escapes, a port and a fragment', 'http://example.com:8443/a%20b%2Fc#d'],
    ['no path', 'https://example.com'],
  ],
  UUID: [
    ['capitals', 'ABCDEF01-2345-4678-9ABC-DEF012345678'],
    ['only zeros', '00000000-0000-0000-0000-000000000000'],
  ],
};

/** Texts that nearly have the form of a type. */
export const MALFORMED: Partial<Record<ScalarTypeName, readonly string[]>> = {
  Date: ['2023-02-29', '2024-13-01', '2024-04-31', '2024-1-5', '31/03/2024'],
  DateTime: ['2023-02-29T12:00:00Z', '2024-03-31T25:00:00Z', '2024-03-31 14:30:00', '2024-03-31'],
  Time: ['25:00:00', '12:60:00', '14:30', '2:30:00'],
  'Base64 Binary': ['AAA', 'A===', 'AA=A'],
  Email: ['a.example.com', 'a@', 'a@@example.com', 'a b@example.com'],
  URL: ['example.com/a', 'https://', 'https://example.com/a b'],
  UUID: ['abcdef01-2345-4678-9abc-def01234567', 'gbcdef01-2345-4678-9abc-def012345678'],
};
