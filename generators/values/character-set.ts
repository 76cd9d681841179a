import type { AST } from '@eslint-community/regexpp';

/** Code points, as ascending ranges that do not overlap. `end` is not included. */
export type CharacterSet = readonly Range[];
export type Range = readonly [start: number, end: number];

const END = 0x110000;

/** What XML 1.0 can carry. */
export const XML_CHARACTERS: CharacterSet = [
  [0x9, 0xb],
  [0xd, 0xe],
  [0x20, 0xd800],
  [0xe000, 0xfffe],
  [0x10000, END],
];

const scanned = new Map<string, CharacterSet>();

/** The characters that XML can carry and that a part of a pattern matches. */
export function charactersOf(
  node: AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass,
): CharacterSet {
  return complement(union([complement(membersOf(node)), complement(XML_CHARACTERS)]));
}

/** Whether a set holds a code point. */
export function includes(set: CharacterSet, point: number): boolean {
  return set.some(([start, end]) => start <= point && point < end);
}

/** How many characters a set holds. */
export function sizeOf(set: CharacterSet): number {
  return set.reduce((size, [start, end]) => size + end - start, 0);
}

/** The character at a position of a set, counted from 0. */
export function characterAt(set: CharacterSet, position: number): string {
  let rest = position;
  for (const [start, end] of set) {
    if (rest < end - start) return String.fromCodePoint(start + rest);
    rest -= end - start;
  }
  throw new RangeError(`The set has no character at ${position}.`);
}

function membersOf(node: AST.Node): CharacterSet {
  if (node.type === 'Character') return [[node.value, node.value + 1]];
  if (node.type === 'CharacterClassRange') return [[node.min.value, node.max.value + 1]];
  if (node.type !== 'CharacterClass') return scan(node.raw);
  const members = union(node.elements.map(membersOf));
  return node.negate ? complement(members) : members;
}

/** Only the engine knows what a class such as `\p{L}` holds, so it is asked about each character. */
function scan(source: string): CharacterSet {
  const known = scanned.get(source);
  if (known !== undefined) return known;
  const regex = new RegExp(source, 'u');
  const ranges: [number, number][] = [];
  for (let point = 0; point < END; point++) {
    if (!regex.test(String.fromCodePoint(point))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === point) last[1]++;
    else ranges.push([point, point + 1]);
  }
  scanned.set(source, ranges);
  return ranges;
}

function union(sets: readonly CharacterSet[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [start, end] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last !== undefined && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function complement(set: CharacterSet): CharacterSet {
  return [...set, [END, END] as const]
    .map(([start], index): Range => [set[index - 1]?.[1] ?? 0, start])
    .filter(([start, end]) => start < end);
}
