// A pattern as a nondeterministic automaton.
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { type CharacterSet, charactersOf, XML_CHARACTERS } from './character-set.ts';

/** A place in a pattern. Only a `character` step consumes text. */
export interface Step {
  readonly id: number;
  readonly kind: 'character' | 'fork' | 'start' | 'end' | 'match';
  readonly characters: CharacterSet;
  readonly next: Step[];
}

export interface PatternGraph {
  readonly first: Step;
  /** Consumes what follows a match. From here on, every text matches. */
  readonly tail: Step;
}

/** Thrown where an automaton would take too long to build. */
export class TooComplex extends Error {}

const MAX_STEPS = 100_000;

/**
 * The graph of a pattern, for texts up to `longest`. Lookaround and `\b` are passed over, and a
 * backreference stands for its group, so that the graph may match more than the pattern does.
 */
export function patternGraph(pattern: AST.Pattern, padded: boolean, longest: number): PatternGraph {
  let steps = 0;
  const step = (kind: Step['kind'], next: Step[], characters: CharacterSet = []): Step => {
    if (steps === MAX_STEPS) throw new TooComplex();
    return { id: steps++, kind, characters, next };
  };
  const loop = (body: (back: Step) => Step, exit: Step): Step => {
    const fork = step('fork', [exit]);
    fork.next.push(body(fork));
    return fork;
  };
  const either = (alternatives: readonly AST.Alternative[], next: Step): Step =>
    step(
      'fork',
      alternatives.map(({ elements }) =>
        elements.reduceRight((rest, node) => link(node, rest), next),
      ),
    );
  const repeat = ({ element, min, max }: AST.Quantifier, next: Step): Step => {
    const endless = max >= longest;
    let first = endless ? loop((back) => link(element, back), next) : next;
    for (let count = min; !endless && count < max; count++)
      first = step('fork', [next, link(element, first)]);
    for (let count = 0; count < min; count++) first = link(element, first);
    return first;
  };
  const open = new Set<AST.Node>();
  const refer = (node: AST.Backreference, next: Step): Step => {
    if (open.has(node)) return step('fork', [next]);
    open.add(node);
    const groups = [node.resolved].flat();
    const first = either(
      groups.flatMap(({ alternatives }) => alternatives),
      next,
    );
    open.delete(node);
    return first;
  };
  const sets = new Map<AST.Node, CharacterSet>();
  const link = (node: AST.Element, next: Step): Step => {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        return either(node.alternatives, next);
      case 'Quantifier':
        return repeat(node, next);
      case 'Backreference':
        return refer(node, next);
      case 'Assertion':
        return step(node.kind === 'start' || node.kind === 'end' ? node.kind : 'fork', [next]);
      default:
        sets.set(node, sets.get(node) ?? charactersOf(node));
        return step('character', [next], sets.get(node));
    }
  };

  const match = step('match', []);
  const tail = step('character', [match], XML_CHARACTERS);
  tail.next.push(tail);
  const body = either(pattern.alternatives, padded ? step('fork', [tail, match]) : match);
  const anchored = pattern.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  const first =
    padded && !anchored ? loop((back) => step('character', [back], XML_CHARACTERS), body) : body;
  return { first, tail };
}

/** Whether the graph of a pattern matches nothing that the pattern does not. */
export function isRegular(pattern: AST.Pattern): boolean {
  let regular = true;
  visitRegExpAST(pattern, {
    onAssertionEnter({ kind }) {
      regular &&= kind === 'start' || kind === 'end';
    },
    onBackreferenceEnter() {
      regular = false;
    },
  });
  return regular;
}

/** The steps that can be reached from some without consuming text, those included. */
export function reachable(from: readonly Step[], atStart: boolean, atEnd: boolean): Step[] {
  const passes = { fork: true, start: atStart, end: atEnd, character: false, match: false };
  const found = new Set(from);
  for (const { kind, next } of found) if (passes[kind]) for (const step of next) found.add(step);
  return [...found];
}
