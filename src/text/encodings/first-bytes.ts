/** What the start of an input tells about it. */
export interface FirstBytes {
  /** The encoding that a byte-order mark or the pattern of zero bytes shows. */
  readonly evident: string | undefined;
  /** The label in an XML declaration. */
  readonly declared: string | undefined;
  /** What kind of file it is, if it is not text. */
  readonly binary: string | undefined;
}

const MAX_HEAD = 1024;

// These match bytes in hex. UTF-32 comes first, as its little-endian mark starts with UTF-16's.
const UNICODE: readonly (readonly [string, RegExp])[] = [
  ['utf-8', /^efbbbf/],
  ['utf-32le', /^(?:fffe|(?!0000)....)0000/],
  ['utf-32be', /^0000(?!0000)/],
  ['utf-16le', /^(?:fffe|(?:(?!00)..00){2})/],
  ['utf-16be', /^(?:feff|(?:00(?!00)..){2})/],
  // Text in another script has its first zeros where its first line ends.
  ['utf-16le', /^(?:....)+0a00/],
  ['utf-16be', /^(?:....)+000a/],
];

const BINARY: readonly (readonly [string, RegExp])[] = [
  ['a ZIP archive or an .xlsx workbook', /^504b0304/],
  ['an .xls workbook or another Office file', /^d0cf11e0/],
  ['a gzip archive', /^1f8b08/],
  ['a PDF file', /^255044462d/],
];

/**
 * Reads the first tag or line, and never more, so that the answer does not depend on how much has
 * arrived. It is `undefined` while that is incomplete.
 */
export function readFirstBytes(bytes: Buffer, last: boolean): FirstBytes | undefined {
  const available = bytes.toString('latin1', 0, MAX_HEAD);
  const unit = /^(?=.{5})\s*(?:<[^>]*>|[^<\s][^\n]*\n.)/s.exec(available)?.[0];
  if (unit === undefined && !last && available.length < MAX_HEAD) return undefined;
  const head = available.slice(0, unit === undefined ? MAX_HEAD : Math.max(5, unit.length));
  const hex = bytes.toString('hex', 0, head.length);
  return {
    evident: UNICODE.find(([, pattern]) => pattern.test(hex))?.[0],
    declared: /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)/.exec(head)?.[1],
    binary: BINARY.find(([, pattern]) => pattern.test(hex))?.[0],
  };
}
