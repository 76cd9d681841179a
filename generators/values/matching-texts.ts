// Texts that meet patterns and lengths together, by construction. fast-check's `stringMatching`
// and faker's `fromRegExp` take one pattern, have no minimum length and cannot count.
import type { Restrictions, ScalarField } from '../../src/entity/model.ts';
import { type Pattern, parsePattern } from '../../src/entity/pattern/pattern.ts';
import { awkwardAlphabet, plainAlphabet } from './alphabet.ts';
import { automaton } from './automaton.ts';
import { isRegular, patternGraph, TooComplex } from './pattern-graph.ts';
import { type TextSpace, textSpace } from './text-space.ts';

/** What a text must meet. Patterns are searches, unless anchored. */
export type TextRules = Pick<Restrictions, 'patterns' | 'minLength' | 'maxLength'>;

/** `believable` is short, of letters and digits, and has nothing around a match if it need not. */
export type TextStyle = 'believable' | 'awkward';

interface Recipe {
  readonly padded: boolean;
  readonly alphabet: typeof plainAlphabet;
  readonly spread: number;
}

const BARE: Recipe = { padded: false, alphabet: plainAlphabet, spread: 8 };
const PADDED: Recipe = { ...BARE, padded: true };
const AWKWARD: Recipe = { padded: true, alphabet: awkwardAlphabet, spread: 40 };

// A later recipe stands in where an earlier one has no text, or is too complex.
const RECIPES: Readonly<Record<TextStyle, readonly Recipe[]>> = {
  believable: [BARE, PADDED],
  awkward: [AWKWARD, { ...AWKWARD, padded: false }],
};

/** How far past the minimum length a first match is looked for. */
const HORIZON = 5000;
/** Each length has a table of its own, so long texts come in few lengths. */
const LONG = 500;

/**
 * Texts that meet the rules, or nothing where none is found. Unless `isExact(rules)`, some of them
 * may not match after all: check each, with `retry`.
 */
export function matchingTexts(rules: TextRules, style: TextStyle): TextSpace | undefined {
  for (const recipe of RECIPES[style]) {
    const space = build(rules, recipe);
    if (space !== undefined) return space;
  }
  return undefined;
}

/** The most believable set of at least `wanted` texts. Where there are fewer, all that there are. */
export function distinctTexts(rules: TextRules, wanted: bigint): TextSpace | undefined {
  let largest: TextSpace | undefined;
  for (const recipe of [BARE, PADDED, { ...PADDED, spread: AWKWARD.spread }, ...RECIPES.awkward]) {
    const space = build(rules, recipe);
    if (space === undefined) continue;
    if (space.count() >= wanted) return space;
    if (space.count() > (largest?.count() ?? 0n)) largest = space;
  }
  return largest;
}

/** Whether the rules are met by construction: they have no lookaround, `\b` or backreference. */
export function isExact({ patterns }: TextRules): boolean {
  return patterns.every(({ ast }) => isRegular(ast));
}

/** The rules of a field whose values are strings: its own, and the form of its type. */
export function textRulesOf({ type, restrictions }: ScalarField): TextRules {
  if (type.form === undefined) return restrictions;
  return { ...restrictions, patterns: [wholePattern(type.form.pattern), ...restrictions.patterns] };
}

/** A pattern that the whole of a text must match. */
export function wholePattern(source: string): Pattern {
  return parsePattern(`^(?:${source})$`);
}

function build(
  { patterns, minLength = 0, maxLength = Infinity }: TextRules,
  { padded, alphabet, spread }: Recipe,
): TextSpace | undefined {
  const longest = Math.min(maxLength, minLength + HORIZON);
  try {
    const first = automaton(patterns.map(({ ast }) => patternGraph(ast, padded, longest)));
    const window = { shortest: minLength, longest, spread: minLength > LONG ? 1 : spread };
    return textSpace(first, window, alphabet);
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}
