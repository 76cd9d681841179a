import * as fc from 'fast-check';
import { drawn } from './drawn.ts';
import { DECLARATIONS, HABITS, LAYOUTS, type Spelling } from './spell-xml.ts';

const WHEN = ['never', 'always', 'sometimes'] as const;

// Two habits in three are off, so that a document shows a few and stays readable.
const when = drawn((choose) => Math.max(0, choose(6) - 3), fc.nat(2)).map((index) => WHEN[index]);

/** Spellings for `spellXml`. They shrink habit by habit, to the spelling of `writeXml`. */
export const spellings: fc.Arbitrary<Spelling> = fc.record({
  layout: fc.constantFrom(...LAYOUTS),
  declaration: fc.constantFrom(...DECLARATIONS),
  habits: fc.record(Object.fromEntries(HABITS.map((habit) => [habit, when]))) as fc.Arbitrary<
    Spelling['habits']
  >,
  seed: fc.noShrink(fc.nat()),
});
