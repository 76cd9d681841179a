import type { Alphabet } from './alphabet.ts';
import type { State } from './automaton.ts';
import { type CharacterSet, characterAt, sizeOf } from './character-set.ts';
import type { Choose } from './choices.ts';
import { TooComplex } from './pattern-graph.ts';

/** A set of texts, which is not empty. Lengths count code points. */
export interface TextSpace {
  /** The lengths that its texts have, ascending. */
  readonly lengths: readonly number[];
  /** One of the texts. It takes one choice for the length, unless given, and one a character. */
  readonly pick: (choose: Choose, length?: number) => string;
  /** How many distinct texts there are. */
  readonly count: () => bigint;
  /** A different text for each index from 0 to `count() - 1`, the shortest first. */
  readonly at: (index: bigint) => string;
}

/** The lengths to look at. The search ends `spread` characters past the first that has a text. */
interface LengthWindow {
  readonly shortest: number;
  readonly longest: number;
  readonly spread: number;
}

/** A state with a known number of characters to go, and only the ways that end in a match. */
interface Node {
  readonly ways: readonly (Alphabet & { readonly size: bigint; readonly next: Node })[];
  readonly weight: number;
  readonly count: bigint;
}

const FINISHED: Node = { ways: [], weight: 0, count: 1n };
const MAX_NODES = 2_000_000;
// Each character of a text costs a table, however simple the pattern.
const MAX_LENGTH = 20_000;

/** The texts that an automaton accepts within a window, or nothing where there are none. */
export function textSpace(
  first: State,
  window: LengthWindow,
  toAlphabet: (set: CharacterSet) => Alphabet,
): TextSpace | undefined {
  const { layers, lengths } = explore(first, window);
  if (lengths.length === 0) return undefined;
  const alphabetOf = remembered((set: CharacterSet) => {
    const alphabet = toAlphabet(set);
    return { ...alphabet, size: BigInt(sizeOf(alphabet.members)) };
  });
  const rootOf = remembered((length: number): Node => {
    const ends = [...(layers[length] ?? [])].filter(({ accepts }) => accepts);
    let nodes = new Map(ends.map((state) => [state, FINISHED]));
    for (const layer of layers.slice(0, length).reverse())
      nodes = stepBack(layer, nodes, alphabetOf);
    return nodes.get(first) ?? FINISHED;
  });
  return {
    lengths,
    pick: (choose, length = lengths[choose(lengths.length)] ?? 0) => walk(rootOf(length), choose),
    count: () => lengths.reduce((sum, length) => sum + rootOf(length).count, 0n),
    at(index): string {
      let rest = index;
      for (const length of lengths) {
        const root = rootOf(length);
        if (rest < root.count) return spell(root, rest);
        rest -= root.count;
      }
      throw new RangeError(`There is no text at ${index}.`);
    },
  };
}

/** The states that each number of characters leads to, and the numbers at which a text can end. */
function explore(
  first: State,
  { shortest, longest, spread }: LengthWindow,
): { layers: ReadonlySet<State>[]; lengths: number[] } {
  const layers: ReadonlySet<State>[] = [];
  const lengths: number[] = [];
  let [states, visited] = [[first], 0];
  while (states.length > 0) {
    const length = layers.push(new Set(states)) - 1;
    if (length >= shortest && states.some(({ accepts }) => accepts)) lengths.push(length);
    if (length >= Math.min(longest, (lengths[0] ?? longest) + spread)) break;
    visited += states.length;
    if (visited > MAX_NODES || length > MAX_LENGTH) throw new TooComplex();
    states = [...new Set(states.flatMap(({ edges }) => edges().map(({ target }) => target)))];
  }
  return { layers, lengths };
}

function stepBack(
  layer: ReadonlySet<State>,
  later: ReadonlyMap<State, Node>,
  alphabetOf: (set: CharacterSet) => Alphabet & { size: bigint },
): Map<State, Node> {
  const nodes = new Map<State, Node>();
  for (const state of layer) {
    const ways = state.edges().flatMap(({ characters, target }) => {
      const next = later.get(target);
      return next === undefined ? [] : { ...alphabetOf(characters), next };
    });
    if (ways.length === 0) continue;
    nodes.set(state, {
      ways: ways.sort((a, b) => simplicity(b) - simplicity(a)),
      weight: ways.reduce((sum, { palette }) => sum + palette.length, 0),
      // Past this many, one more text makes no difference, and long texts stay cheap to count.
      count: atMost(ways.reduce((sum, { size, next }) => sum + size * next.count, 0n)),
    });
  }
  return nodes;
}

const MAX_COUNT = 2n ** 1024n;
const atMost = (count: bigint): bigint => (count < MAX_COUNT ? count : MAX_COUNT);

const simplicity = ({ palette: [first = ''] }: Alphabet): number =>
  first === 'a' ? 2 : Number(/[a-z0-9]/i.test(first));

function walk(root: Node, choose: Choose): string {
  let text = '';
  for (let node = root; node !== FINISHED; ) {
    let choice = choose(node.weight);
    for (const { palette, next } of node.ways) {
      node = next;
      if (choice < palette.length) {
        text += palette[choice];
        break;
      }
      choice -= palette.length;
    }
  }
  return text;
}

function spell(root: Node, index: bigint): string {
  let [text, rest] = ['', index];
  for (let node = root; node !== FINISHED; ) {
    for (const { members, size, next } of node.ways) {
      node = next;
      if (rest < size * next.count) {
        text += characterAt(members, Number(rest % size));
        rest /= size;
        break;
      }
      rest -= size * next.count;
    }
  }
  return text;
}

function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}
