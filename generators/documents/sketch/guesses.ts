import { partsOf } from '../../../src/xml/xpath/analysis.ts';
import type { Expression } from '../../../src/xml/xpath/syntax.ts';
import { spell } from '../plan/undo-modifiers.ts';
import type { Demand } from './sketch.ts';

const LONGEST_PADDED = 1000;

/** The texts and numbers that a predicate compares with. */
export function constantsOf(predicate: Expression, link: string): string[] {
  return partsOf(predicate).flatMap((part) => {
    if (part.kind === 'negation' && part.operand.kind === 'literal')
      return `-${part.operand.value}`;
    return part.kind === 'literal' ? spell(part.value) : part.kind === 'link' ? link : [];
  });
}

/** Texts near some constants, which keep as much of the made-up text as they can. */
export function mendsFrom(constants: readonly string[]): Demand['mend'] {
  const numbers = constants
    .filter((constant) => constant.trim() !== '')
    .map(Number)
    .filter(Number.isFinite);
  const middle = numbers.reduce((sum, number) => sum + number, 0) / Math.max(1, numbers.length);
  return (text) => {
    const own = Math.abs(Number(text)) || 1;
    const near = numbers.flatMap((number) => [
      number + own,
      number - (own % number || 1),
      number + 1,
      number - 1,
      number + 0.5,
      number - 0.5,
    ]);
    return [
      ...constants.flatMap((constant) =>
        constant === text ? ['other'] : [constant + text, constant, text + constant],
      ),
      ...[...near, middle].map((number) => spell(Number(number.toPrecision(12)))),
      text === '' ? 'other' : `x${text}`,
      ...numbers
        .filter((length) => length >= 0 && length < LONGEST_PADDED)
        .flatMap((length) =>
          [length + 1, length, length - 1].map((size) => text.padEnd(size, 'x').slice(0, size)),
        ),
    ].filter((guess) => guess !== '' || text !== '');
  };
}
