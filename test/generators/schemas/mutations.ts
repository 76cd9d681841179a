// Blind changes to a valid message. They know nothing of the spec, so many leave it valid.
import * as fc from 'fast-check';

/** Spellings at the edges of the scalar types. */
export const TEXTS = [
  ...['', ' ', '\n', 'x', 'abb', ' padded ', 'No', 'é', '😀😀😀😀', '\u00a0', '123-AB', '١٢٣-AB'],
  ...['red', 'reddish', 'blue sky', 'a.png\n', 'a-f', '$^', 'a@b', 'a b'],
  ...[
    '0',
    '-0',
    '1',
    '01',
    '+7',
    ' 7 ',
    '7.',
    '7.0',
    '.5',
    '0.50',
    '0.125',
    '0.00001',
    '-1',
    '1e2',
  ],
  ...[
    '.',
    '-',
    '+',
    '1 0',
    '1,5',
    'NaN',
    'INF',
    '٧',
    '50',
    '-50',
    '50000',
    'true',
    ' false\n',
    'TRUE',
  ],
  ...['2024-02-29', ' 2024-02-29 ', '2023-02-29', '1900-02-29', '0000-01-01', '0001-01-01'],
  ...[
    '10000-01-01',
    '-2024-01-01',
    '2024-1-1',
    '2024-01-01Z',
    '2024-01-01+14:00',
    '2024-01-01-14:01',
  ],
  ...['2024-01-01T24:00:00', '2024-01-01T24:00:01Z', '2024-01-01T23:59:60', '2024-01-01t10:00:00'],
  ...[
    ' 2024-01-01T10:00:00.5-03:30\n',
    '2024-01-01T10:00:00.',
    '12024-01-01T10:00:00',
    '2024-01-01T10:00',
  ],
  ...[
    '24:00:00',
    '24:00:00.0',
    '24:00:00.1',
    ' 10:00:00 ',
    '10:00',
    '10:00:00+00:60',
    '10:00:00-00:00',
  ],
  ...['23:59:59.999999999', '10:00:00+14:30', '10:00:00 Z'],
  ...['QQ==', 'QR==', 'QQ', 'Q Q\n= =', 'QUJD', 'QUI=', 'QUJ=', 'QQ==QQ==', '!!!!', '====', 'QQ-_'],
  ...[
    'a@example.com',
    'a..b@example.com',
    'a@-example.com',
    'https://example.com/é?a',
    'https://',
    'a://b c',
  ],
  ...['123e4567-e89b-12d3-a456-426614174000', ' 123e4567-e89b-12d3-a456-426614174000'],
];
const VALUES = [
  null,
  true,
  0,
  -1,
  7,
  0.5,
  1e-7,
  51_000,
  2 ** 53,
  [],
  {},
  ['x'],
  '\0',
  '\ud800',
  '\uffff',
];

const at = (items, index) => items[index % items.length];

function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

const replace = (owner, key, other) => Object.assign(owner, { [key]: other });
const VALUE_CHANGES = [
  replace,
  replace,
  (owner, key) => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]),
  (owner, key) => (Array.isArray(owner) ? owner.push(owner[key]) : replace(owner, 'extra', 1)),
  (owner, key) => replace(owner, key, owner[key] + (typeof owner[key] === 'number' ? 1 : 'a')),
];

/** Functions from a value to a changed copy. */
export const valueMutations = fc
  .tuple(
    fc.nat(),
    fc.constantFrom(...VALUE_CHANGES),
    fc.oneof(fc.constantFrom(...TEXTS), fc.constantFrom(...VALUES)),
  )
  .map(([index, change, other]) => (original) => {
    const root = { value: structuredClone(original) };
    const [owner, key] = at(slotsOf(root), index);
    change(owner, key, other);
    return root.value;
  });

const LEAF = /<([^\s<>/?]+)[^<>]*>[^<]*<\/\1>|<[^<>]*\/>/g;
const CONTENT = /(?<=<[^/?][^<>]*>)[^<]*(?=<\/)|(?<=<[^?][^<>]* (?!xmlns)[^\s=]+=")[^"]*/g;
const XML_CHANGES = [
  [CONTENT, (_, text) => text],
  [CONTENT, (_, text) => text],
  [CONTENT, (_, text) => text],
  [CONTENT, (found) => ` ${found}\n`],
  [CONTENT, (found) => `0${found}`],
  [CONTENT, (found) => `${found}0`],
  [LEAF, () => ''],
  [LEAF, (found) => found + found],
  [LEAF, (found) => found.repeat(3)],
  [/<([^\s<>/?]+)[^<>]*>[\s\S]*?<\/\1>(?=\s*<)/g, () => ''],
  [/^.*\n.*\n/gm, (found) => found.replace(/(.*\n)(.*\n)/, '$2$1')],
  [/ [^\s=<>]+="[^"]*"/g, () => ''],
  [
    /<([^\s<>/]+)([^<>]*)\/>/g,
    (found, text) =>
      found.replace(/<([^\s/]+)(.*)\/>/s, (_, name, rest) => `<${name}${rest}>${text}</${name}>`),
  ],
  [/(?<=<[^\s<>/?]+)(?=[\s/>])/g, () => ' extra="1"'],
  [/(?<=<[^\s<>/?]+)(?=[/>])/g, () => ' xmlns="urn:other"'],
  [
    /(?<=<[^\s<>/?]+)(?=[/>])/g,
    () => ' xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"',
  ],
  ...['<Extra/>', '<!-- c -->', '<?p i?>', 'stray', ' ', '<![CDATA[x]]>'].map((added) => [
    /(?=<\/)/g,
    () => added,
  ]),
];

/** Functions from XML text to changed text, which need not be well-formed. */
export const xmlMutations = fc
  .tuple(fc.nat(), fc.constantFrom(...XML_CHANGES), fc.constantFrom(...TEXTS))
  .map(([index, [where, change], text]) => (xml) => {
    const match = at([...xml.matchAll(where)], index);
    if (match === undefined) return xml;
    return (
      xml.slice(0, match.index) + change(match[0], text) + xml.slice(match.index + match[0].length)
    );
  });
