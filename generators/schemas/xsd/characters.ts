import type { AST } from '@eslint-community/regexpp';

/** Thrown for a part of a pattern that XSD has no syntax for. The message names the part. */
export class Inexpressible extends Error {}

/** Any character. XSD's `.` leaves out line ends. */
export const ANY = String.raw`[\s\S]`;

// A schema is XML too, so it can name only these. No message holds any other.
const XML_RANGES: readonly (readonly [number, number])[] = [
  [0x9, 0xa],
  [0xd, 0xd],
  [0x20, 0xd7ff],
  [0xe000, 0xfffd],
  [0x10000, 0x10ffff],
];
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfo]?)$/;
const CONTROLS: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const SPECIAL = /[\\|.?*+(){}[\]^]/;
const SPECIAL_IN_CLASS = /[\\[\]^\-\t\n\r]/;

/** A pattern that matches just this text. */
export function printLiteral(text: string): string {
  return Array.from(text, (character) => {
    // `\$` is no XSD, and .NET reads a bare `$` as an anchor.
    if (character === '$') return '[$]';
    return CONTROLS[character] ?? character.replace(SPECIAL, '\\$&');
  }).join('');
}

/** One character of a pattern. */
export function printCharacter({ value }: AST.Character): string {
  return printRange(value, value) === '' ? '[^\\s\\S]' : printLiteral(String.fromCodePoint(value));
}

/** A class in brackets. */
export function printClass({ negate, elements }: AST.CharacterClass): string {
  const members = elements.map(printMember).join('');
  if (members === '') return negate ? ANY : '[^\\s\\S]';
  return negate ? allBut(members) : `[${members}]`;
}

/** `\p{…}`, the only set that is left once a pattern is parsed. */
export function printSet(set: AST.CharacterSet): string {
  const { name, negate } = categoryOf(set);
  return negate ? allBut(`\\p{${name}}`) : `\\p{${name}}`;
}

// Not `[^…]`: libxml2 misjudges whether that overlaps with what follows, and fails to backtrack.
const allBut = (members: string): string => `[\\s\\S-[${members}]]`;

// XSD has the general categories only.
function categoryOf(set: AST.CharacterSet): { name: string; negate: boolean } {
  if (set.kind === 'property' && set.value !== null && CATEGORY.test(set.value))
    return { name: set.value, negate: set.negate };
  throw new Inexpressible(set.raw);
}

function printMember(member: AST.CharacterClassElement): string {
  if (member.type === 'Character') return printRange(member.value, member.value);
  if (member.type === 'CharacterClassRange') return printRange(member.min.value, member.max.value);
  if (member.type !== 'CharacterSet') throw new Inexpressible(member.raw);
  const { name, negate } = categoryOf(member);
  return `\\${negate ? 'P' : 'p'}{${name}}`;
}

function printRange(from: number, to: number): string {
  return XML_RANGES.map(([low, high]) => printSpan(Math.max(from, low), Math.min(to, high))).join(
    '',
  );
}

// libxml2 misreads a range that starts with an escape, so such ends are set apart.
function printSpan(from: number, to: number): string {
  if (from > to) return '';
  const [first, last] = [String.fromCodePoint(from), String.fromCodePoint(to)];
  if (SPECIAL_IN_CLASS.test(first)) return escaped(first) + printSpan(from + 1, to);
  if (SPECIAL_IN_CLASS.test(last)) return printSpan(from, to - 1) + escaped(last);
  return from === to ? first : `${first}-${last}`;
}

const escaped = (character: string): string => CONTROLS[character] ?? `\\${character}`;
