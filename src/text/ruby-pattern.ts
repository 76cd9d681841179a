// Rewrites a pattern as Ruby users write it into JavaScript's strict (`u` flag) syntax.
// Classes such as \d and \s are spelt out, because each target reads them differently.
import { getOwn } from './own-key.ts';

const CLASSES: Readonly<Record<string, { inside: string; outside: string }>> = {
  d: { inside: '0-9', outside: String.raw`\x00-\x2f\x3a-\u{10ffff}` },
  w: { inside: 'A-Za-z0-9_', outside: String.raw`\x00-\x2f\x3a-\x40\x5b-\x5e\x60\x7b-\u{10ffff}` },
  h: { inside: '0-9A-Fa-f', outside: String.raw`\x00-\x2f\x3a-\x40\x47-\x60\x67-\u{10ffff}` },
  s: { inside: String.raw` \t\n\r`, outside: String.raw`\x21-\u{10ffff}` },
};

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alpha: String.raw`\p{L}`,
    alnum: String.raw`\p{L}\p{Nd}`,
    digit: String.raw`\p{Nd}`,
    upper: String.raw`\p{Lu}`,
    lower: String.raw`\p{Ll}`,
    punct: '\\p{P}$+<=>\\^`|~',
    word: String.raw`\p{L}\p{M}\p{Nd}_`,
    space: String.raw`\p{Z}\t\n\r`,
    blank: String.raw`\p{Zs}\t`,
    xdigit: '0-9A-Fa-f',
    ascii: String.raw`\x00-\x7f`,
  }),
);

const OUTSIDE_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '\\A': '^',
    '\\z': '$',
    '\\Z': String.raw`\n?$`,
    '.': String.raw`[^\n\r]`,
    '{': '\\{',
    '}': '\\}',
    ']': '\\]',
  }),
);

const TOKEN = /\\[pPu]\{[^{}]*\}|\\.|\[:\w+:\]|\[\^?|\{(?:\d+,?\d*|,\d+)\}|&&|./gsu;
const SYNTAX_CHARACTER = /[\^$\\.*+?()[\]{}|]/;
const SET_ESCAPE = /^(\\[dwhsp]|\[:)/i;

/**
 * The same pattern in JavaScript's syntax. Throws `SyntaxError` for what has no equal there.
 * `spellings` replaces tokens outside classes, for a caller whose flags change what they mean.
 */
export function toJavaScriptSyntax(
  source: string,
  spellings: Readonly<Record<string, string>> = {},
): string {
  const tokens = source.match(TOKEN) ?? [];
  let classStart = -1;
  return tokens
    .map((token, index) => {
      if (classStart < 0) {
        if (token === '[' || token === '[^') classStart = index;
        return getOwn(spellings, token) ?? outsideClass(token);
      }
      if (token === ']' && index > classStart + 1) {
        classStart = -1;
        return token;
      }
      const besideSet = [tokens[index - 1], tokens[index + 1]].some((near) =>
        SET_ESCAPE.test(near ?? ''),
      );
      return token === '-' && besideSet ? '\\-' : insideClass(token);
    })
    .join('');
}

function outsideClass(token: string): string {
  if (token.startsWith('[:')) throw new SyntaxError(`${token} belongs inside brackets: [${token}]`);
  if (token.startsWith('{,')) return `{0${token.slice(1)}`;
  const set = namedSet(token);
  if (set !== undefined) return `[${set.negated ? '^' : ''}${set.inside}]`;
  return OUTSIDE_CLASSES.get(token) ?? withoutNeedlessEscape(token);
}

function insideClass(token: string): string {
  if (token === '&&') throw new SyntaxError('Intersections of classes (&&) are not supported');
  if (token === '[' || token === '[^') {
    throw new SyntaxError('Classes inside classes are not supported; write \\[ for the bracket');
  }
  if (token.startsWith('[:')) {
    const members = POSIX_CLASSES.get(token.slice(2, -2));
    if (members === undefined) throw new SyntaxError(`The class ${token} is not supported`);
    return members;
  }
  if (token === ']' || token === '\\-') return `\\${token.at(-1)}`;
  const set = namedSet(token);
  if (set === undefined) return withoutNeedlessEscape(token);
  return set.negated ? set.outside : set.inside;
}

function namedSet(
  token: string,
): { inside: string; outside: string; negated: boolean } | undefined {
  const letter = /^\\([dwhs])$/i.exec(token)?.[1] ?? '';
  const set = CLASSES[letter.toLowerCase()];
  return set && { ...set, negated: letter !== letter.toLowerCase() };
}

function withoutNeedlessEscape(token: string): string {
  const escaped = /^\\([^A-Za-z0-9])$/su.exec(token)?.[1];
  return escaped === undefined || SYNTAX_CHARACTER.test(escaped) ? token : escaped;
}
