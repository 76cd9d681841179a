import { diffArrays } from 'diff';
import type { Content } from './content.ts';

/** An expected element, and the received one that stands for it. */
export type Pair = readonly [expected: Content, received: Content];

type Siblings = readonly Content[];

// Weighing each against each, and diffing, take quadratic time. Past these bounds position decides.
const MOST_WEIGHINGS = 10_000;
const MOST_EDITS = 2000;

/** Pairs two lists of siblings in order, so that one inserted or removed does not shift the rest. */
export function pairSiblings(expected: Siblings, received: Siblings): Pair[] {
  if (expected.length * received.length <= MOST_WEIGHINGS) return byLikeness(expected, received);
  const idOf = ({ id }: Content): number => id;
  const changes = diffArrays(expected.map(idOf), received.map(idOf), { maxEditLength: MOST_EDITS });
  if (changes === undefined) return byPosition(expected, received);
  const parts: Pair[][] = [];
  let [left, right, leftFrom, rightFrom] = [0, 0, 0, 0];
  for (const { added, removed, count } of [
    ...changes,
    { added: false, removed: false, count: 0 },
  ]) {
    if (!added && !removed) {
      const [gone, come] = [expected.slice(leftFrom, left), received.slice(rightFrom, right)];
      [leftFrom, rightFrom] = [left + count, right + count];
      parts.push(
        (gone.length * come.length <= MOST_WEIGHINGS ? byLikeness : byPosition)(gone, come),
        byPosition(expected.slice(left, leftFrom), received.slice(right, rightFrom)),
      );
    }
    if (!added) left += count;
    if (!removed) right += count;
  }
  return parts.flat();
}

function byPosition(expected: Siblings, received: Siblings): Pair[] {
  return expected.flatMap((one, index): Pair[] => {
    const other = received[index];
    return other?.element.name.local === one.element.name.local ? [[one, other]] : [];
  });
}

interface Pairing {
  readonly score: number;
  readonly last?: { readonly pair: Pair; readonly before: Pairing };
}

const UNPAIRED: Pairing = { score: 0 };

/** The pairing with the greatest sum of likeness: a longest common subsequence with weights. */
function byLikeness(expected: Siblings, received: Siblings): Pair[] {
  let above: Pairing[] = [];
  for (const one of expected) {
    let best = UNPAIRED;
    above = received.map((other, index) => {
      const [before = UNPAIRED, without = UNPAIRED] = [above[index - 1], above[index]];
      if (without.score >= best.score) best = without;
      const score = before.score + likeness(one, other);
      if (score > best.score) best = { score, last: { pair: [one, other], before } };
      return best;
    });
  }
  const pairs: Pair[] = [];
  for (let step = above.at(-1)?.last; step; step = step.before.last) pairs.push(step.pair);
  return pairs.reverse();
}

/** 4 for equal elements, 0 for those of different names, else 1 to 3 by the parts that they share. */
function likeness(one: Content, other: Content): number {
  if (one.id === other.id) return 4;
  if (one.element.name.local !== other.element.name.local) return 0;
  const [own, others] = [partsOf(one), new Set(partsOf(other))];
  const shared = own.filter((part) => others.has(part)).length;
  return 1 + (2 * shared) / Math.max(1, own.length, others.size);
}

function partsOf({ attributes, children, texts }: Content): (string | number)[] {
  const pairs = [...attributes].map(([name, { value }]) => `${name}=${value}`);
  return [...pairs, ...texts, ...children.map(({ id }) => id)];
}
