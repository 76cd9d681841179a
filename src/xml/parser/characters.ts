import { MOST_PIECES } from '../text-joiner.ts';

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME_REST = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;

/** The source of a pattern for a name without a colon. It needs the `u` flag. */
export const NC_NAME = `[${NAME_START}][${NAME_REST}]*`;

/** The source of a pattern for a name in which colons mean nothing. It needs the `u` flag. */
export const NAME = `[${NAME_START}:][${NAME_REST}:]*`;

/** The longest name, as in libxml2. Matching a far longer one would exhaust the stack. */
export const LONGEST_NAME = 50_000;

/** From this length on, V8 makes a slice or a sum of texts as a view of them, and not as a copy. */
export const SHORTEST_VIEW = 13;

/** Matches a character that XML 1.0 allows nowhere. */
export const ILLEGAL_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** The text with every line end as a line feed. */
export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? replaceInSlices(text, /\r\n?/, '\n') : text;
}

/** Replaces every match, without the memory that `replace` takes for each. CRLF is never cut. */
export function replaceInSlices(text: string, pattern: RegExp, replacement: string): string {
  let result = '';
  for (let from = 0; from < text.length; ) {
    const to = from + MOST_PIECES + Number(text[from + MOST_PIECES] === '\n');
    result += text.slice(from, to).split(pattern).join(replacement);
    from = to;
  }
  return result;
}
