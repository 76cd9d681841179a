import { SpecError } from '../../../spec/errors.ts';
import { quote } from '../../../text/quote.ts';

/** A token of a `keep_if` expression. The `text` of a string is without quotes and escapes. */
export interface Token {
  readonly kind: 'string' | 'number' | 'name' | 'words' | 'sign' | 'end';
  readonly text: string;
  readonly at: number;
}

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['number', /-?\d+(?:_\d+){0,20}(?:\.\d+)?/y],
  ['name', /[\p{L}_][\p{L}\p{M}\p{N}_]*\??/uy],
  ['words', /%w(?:\[[^\]]*\]|\([^)]*\))/y],
  ['sign', /[=!<>]=|&&|\|\||&\.|[<>!()[\],.]/y],
];

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', s: ' ' };

const HINTS: Readonly<Record<string, string>> = {
  '=': ' Compare with "==".',
  '&': ' Write "&&".',
  '|': ' Write "||".',
};

/** The error of an expression that is wrong at the offset `at`. */
export function syntaxError(source: string, at: number, reason: string): SpecError {
  const message = `Cannot read the keep_if ${quote(source)} at character ${at + 1}. ${reason}`;
  return new SpecError({ code: 'invalid-expression', message });
}

/** The tokens of an expression. Throws `SpecError`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    if (/\s/.test(source.charAt(at))) at++;
    else {
      const [token, end] = /["']/.test(source.charAt(at)) ? string(source, at) : other(source, at);
      tokens.push(token);
      at = end;
    }
  }
  return tokens;
}

function other(source: string, at: number): [Token, number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    if (text !== undefined) return [{ kind, text, at }, at + text.length];
  }
  const found = source.startsWith('=~', at) ? '=~' : source.charAt(at);
  throw syntaxError(
    source,
    at,
    `${quote(found)} is not part of the language.${HINTS[found] ?? ''}`,
  );
}

function string(source: string, at: number): [Token, number] {
  const mark = source.charAt(at);
  let end = at + 1;
  while (end < source.length && source[end] !== mark) end += source[end] === '\\' ? 2 : 1;
  if (end >= source.length) throw syntaxError(source, at, 'This quote is never closed.');
  const body = source.slice(at + 1, end);
  if (mark === '"' && body.includes('#{')) {
    throw syntaxError(source, at, 'Nothing is interpolated. Write the name of the field alone.');
  }
  const text =
    mark === "'"
      ? body.replace(/\\(['\\])/g, '$1')
      : body.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
  return [{ kind: 'string', text, at }, end + 1];
}
