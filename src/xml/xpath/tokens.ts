import { SpecError } from '../../spec/errors.ts';
import { quote } from '../../text/quote.ts';
import { NC_NAME } from '../parser/characters.ts';

/** An expression, and what it belongs to. */
export interface Source {
  readonly text: string;
  readonly owner: string | undefined;
}

export interface Token {
  readonly kind: 'number' | 'literal' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

/** What a tree schema writes where the value of its `link` goes. */
export const LINK = '<link>';

const KINDS = ['number', 'literal', 'name', 'symbol'] as const;
const LINKED_NAME = `(?:${NC_NAME})?${LINK}(?:[\\p{L}\\p{N}_.-]|${LINK})*`;
const TOKEN = new RegExp(
  [
    '(\\d+(?:\\.\\d*)?|\\.\\d+)',
    `("[^"]*"|'[^']*')`,
    `(${LINKED_NAME}|${NC_NAME}(?::(?:${NC_NAME}|\\*))?)`,
    '(//|::|\\.\\.|[!<>]=|[-+*/|=<>()[\\],.@])',
    '[ \\t\\r\\n]+',
  ].join('|'),
  'uy',
);
const REMEDIES: Readonly<Record<string, string>> = {
  '"': 'this quote is never closed',
  "'": 'this quote is never closed',
  $: 'there are no variables here',
  '&': 'write "and" in place of "&&"',
  '\\': 'steps are separated by "/"',
};

/** The tokens of an expression, without the end. */
export function tokenize(source: Source): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length; ) {
    TOKEN.lastIndex = offset;
    const found = TOKEN.exec(text);
    if (found === null) {
      const character = text.charAt(offset);
      throw pathError(source, offset, REMEDIES[character] ?? `${quote(character)} has no meaning`);
    }
    const kind = KINDS.find((_, group) => found[group + 1] !== undefined);
    if (kind !== undefined) tokens.push({ kind, text: found[0], offset });
    offset += found[0].length;
  }
  return tokens;
}

/** The error of an expression that is wrong at an offset. `hint` is a sentence to add. */
export function pathError(
  { text, owner }: Source,
  offset: number,
  cause: string,
  hint = '',
): SpecError {
  const where = offset < text.length ? `character ${offset + 1}` : 'its end';
  const message = `The path ${quote(text)}${owner ? ` of ${owner}` : ''} is not valid XPath 1.0 at ${where}: ${cause}.${hint}`;
  return new SpecError({ code: 'invalid-path', message });
}
