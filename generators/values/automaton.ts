// Patterns that hold together, as one deterministic automaton. It has one path for each text, so
// counting paths counts distinct texts.
import { type CharacterSet, includes, type Range, XML_CHARACTERS } from './character-set.ts';
import { type PatternGraph, reachable, type Step, TooComplex } from './pattern-graph.ts';

export interface State {
  readonly accepts: boolean;
  /** Worked out on first use. No character is on two edges. */
  readonly edges: () => readonly Edge[];
}

interface Edge {
  readonly characters: CharacterSet;
  readonly target: State;
}

/** For each graph, the steps that can consume the next character. */
type Position = readonly (readonly Step[])[];

// About half a second of work, counted in steps visited.
const BUDGET = 1_500_000;

/** The first state of the automaton for the texts that every graph matches. */
export function automaton(graphs: readonly PatternGraph[]): State {
  const states = new Map<string, State>();
  let spent = 0;

  const stateAt = (arrived: Position, atStart: boolean): State => {
    const accepts = arrived.every((steps) =>
      reachable(steps, atStart, true).some(({ kind }) => kind === 'match'),
    );
    const position = graphs.map(({ tail }, index) => {
      const steps = reachable(arrived[index] ?? [], atStart, false);
      spent += steps.length + 10;
      return steps.includes(tail) ? [tail] : steps.filter(({ kind }) => kind === 'character');
    });
    if (spent > BUDGET) throw new TooComplex();
    const key = `${accepts} ${keyOf(position)}`;
    let edges: readonly Edge[] | undefined;
    const state = states.get(key) ?? { accepts, edges: () => (edges ??= edgesFrom(position)) };
    states.set(key, state);
    return state;
  };

  const edgesFrom = (position: Position): Edge[] => {
    const targets = new Map<string, State>();
    const characters = new Map<State, Range[]>();
    for (const range of uniformRanges(position)) {
      const taken = position.map((steps) =>
        steps.filter((step) => includes(step.characters, range[0])),
      );
      spent++;
      if (taken.some((steps) => steps.length === 0)) continue;
      const key = keyOf(taken);
      const arrived = taken.map((steps) => steps.flatMap(({ next }) => next));
      const target = targets.get(key) ?? stateAt(arrived, false);
      targets.set(key, target);
      const ranges = characters.get(target) ?? [];
      ranges.push(range);
      characters.set(target, ranges);
    }
    return [...characters].map(([target, ranges]) => ({ characters: ranges, target }));
  };

  return stateAt(
    graphs.map(({ first }) => [first]),
    true,
  );
}

function keyOf(position: Position): string {
  return position.map((steps) => steps.map(({ id }) => id).sort()).join(' ');
}

/** XML's characters, cut wherever some step starts or stops taking them. */
function uniformRanges(position: Position): Range[] {
  const sets = new Set([XML_CHARACTERS, ...position.flat().map((step) => step.characters)]);
  const cuts = [...new Set([...sets].flat(2))].sort((a, b) => a - b);
  return cuts
    .map((start, index): Range => [start, cuts[index + 1] ?? start])
    .filter(([start]) => includes(XML_CHARACTERS, start));
}
