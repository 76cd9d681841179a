// A user's pattern is a search with anchors. XSD has no anchors, and matches the whole value.
// So an end that is not anchored is padded with "anything", and one that is loses its anchor.
import type { AST } from '@eslint-community/regexpp';
import type { Pattern } from '../../../src/entity/pattern/pattern.ts';
import { ANY, Inexpressible, printCharacter, printClass, printSet } from './characters.ts';

/** Which ends of the value a part of a pattern has to account for. */
interface Ends {
  readonly start: boolean;
  readonly end: boolean;
}

type Group = AST.Group | AST.CapturingGroup;

const NO_ENDS: Ends = { start: false, end: false };
const PADDING = `${ANY}*`;

/** The pattern in XSD's syntax, or else the part of it that XSD lacks. */
export function toXsdPattern({ ast }: Pattern): { value: string } | { lacking: string } {
  try {
    return { value: printChoice(ast, { start: true, end: true }) };
  } catch (error) {
    if (error instanceof Inexpressible) return { lacking: error.message };
    throw error;
  }
}

function printChoice({ alternatives }: AST.Pattern | Group, ends: Ends): string {
  return alternatives.map(({ elements }) => printSequence(elements, ends)).join('|');
}

function printSequence(elements: readonly AST.Element[], ends: Ends): string {
  const [first, last] = [elements[0], elements.at(-1)];
  if (ends.start && isAnchor(first, 'start'))
    return printSequence(elements.slice(1), { ...ends, start: false });
  if (ends.end && isAnchor(last, 'end'))
    return printSequence(elements.slice(0, -1), { ...ends, end: false });

  // In `(^|,)a` the group's alternatives differ on the start, so it is theirs to account for.
  const passed = {
    start: ends.start && holdsAnchor(first, 'start'),
    end: ends.end && holdsAnchor(last, 'end'),
  };
  const parts = elements.map((element) =>
    printElement(element, {
      start: passed.start && element === first,
      end: passed.end && element === last,
    }),
  );
  const pad = (side: keyof Ends): string => (ends[side] && !passed[side] ? PADDING : '');
  return pad('start') + parts.join('') + pad('end');
}

function printElement(element: AST.Element, ends: Ends): string {
  switch (element.type) {
    case 'Character':
      return printCharacter(element);
    case 'CharacterClass':
      return printClass(element);
    case 'CharacterSet':
      return printSet(element);
    case 'Group':
    case 'CapturingGroup':
      return `(${printChoice(element, ends)})`;
    case 'Quantifier':
      return printRepetition(element);
    default: {
      const inner = isAnchor(element, 'start') || isAnchor(element, 'end');
      throw new Inexpressible(inner ? `${element.raw} inside a pattern` : element.raw);
    }
  }
}

// Laziness is dropped: it changes which match is found, not whether there is one.
function printRepetition({ element, min: written, max, parent }: AST.Quantifier): string {
  const part = printElement(element, NO_ENDS);
  // The same, since an empty match can be repeated at will. libxml2 does not count those.
  const min = matchesEmpty(element) ? 0 : written;
  if (max === Infinity && min <= 1) return part + (min === 0 ? '*' : '+');
  if (max === 1) return part + (min === 0 ? '?' : '');
  const count = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  // Unless what is counted is a group, libxml2 may go on in another alternative after it.
  return !part.startsWith('(') && isInChoice(parent) ? `(${part})${count}` : part + count;
}

function isInChoice(node: AST.Node | null): boolean {
  if (node === null) return false;
  return ('alternatives' in node && node.alternatives.length > 1) || isInChoice(node.parent);
}

function matchesEmpty(element: AST.Element): boolean {
  if (element.type === 'Quantifier') return element.min === 0 || matchesEmpty(element.element);
  if (element.type !== 'Group' && element.type !== 'CapturingGroup') return false;
  return element.alternatives.some(({ elements }) => elements.every(matchesEmpty));
}

function isAnchor(element: AST.Element | undefined, side: keyof Ends): boolean {
  return element?.type === 'Assertion' && element.kind === side;
}

function holdsAnchor(element: AST.Element | undefined, side: keyof Ends): boolean {
  if (element?.type !== 'Group' && element?.type !== 'CapturingGroup') return false;
  return element.alternatives.some(({ elements }) => {
    const outer = elements.at(side === 'start' ? 0 : -1);
    return isAnchor(outer, side) || holdsAnchor(outer, side);
  });
}
