import { type CharacterSet, characterAt, includes, sizeOf } from './character-set.ts';

/** The characters that are used, out of those that a place in a text allows. */
export interface Alphabet {
  /** What a choice picks from, simplest first. A character stands twice to be picked more often. */
  readonly palette: readonly string[];
  /** What is counted and indexed. */
  readonly members: CharacterSet;
}

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const PUNCTUATION = ' -_./:,+#@!$%()*;=?[]^`{|}~\\\'"&<>';
const AWKWARD = '0  &&<<>"\'\\%;]-.,\t\n\réßİ\u00a0\u0301\u2028中😀𝒳';
const SAMPLE_SIZE = 26;
// Keeps a lone separator from being outweighed by the letters that could stand in its place.
const LEAST_WEIGHT = 12;

const pointOf = (character: string): number => character.codePointAt(0) ?? 0;

const among = (set: CharacterSet, characters: string): string[] =>
  [...characters].filter((character) => includes(set, pointOf(character)));

/** Letters and digits; failing those, punctuation; failing that, the first of the set. */
export function plainAlphabet(set: CharacterSet): Alphabet {
  const palette =
    [among(set, PLAIN), among(set, PUNCTUATION)].find(({ length }) => length > 0) ??
    Array.from({ length: Math.min(sizeOf(set), SAMPLE_SIZE) }, (_, at) => characterAt(set, at));
  const points = palette.map(pointOf).sort((a, b) => a - b);
  return { palette, members: points.map((point) => [point, point + 1]) };
}

/** The whole set, leaning toward what services get wrong. */
export function awkwardAlphabet(set: CharacterSet): Alphabet {
  const plain = plainAlphabet(set).palette;
  const rest = among(set, PUNCTUATION + AWKWARD + AWKWARD);
  const characters = [...plain, ...rest];
  const times = Math.ceil(LEAST_WEIGHT / characters.length);
  return { palette: characters.flatMap((one) => Array<string>(times).fill(one)), members: set };
}
