import { plainNumber } from '../../../src/entity/decimal.ts';
import {
  type ModifierCall,
  typeAfter,
  type ValueType,
} from '../../../src/extraction/tree/modifiers/modifier-call.ts';
import { parseDateFormat } from '../../../src/text/dates/date-format.ts';
import { readIsoDate } from '../../../src/text/dates/read-date.ts';
import { strftime } from '../../../src/text/dates/strftime.ts';
import { strptime } from '../../../src/text/dates/strptime.ts';
import { getOwn } from '../../../src/text/own-key.ts';

/** What a modifier may have been given, if it gave `result`. The best guess comes first. */
type Undo<Result> = (
  result: Result,
  params: readonly unknown[],
  arity: number | undefined,
) => readonly unknown[];

const FILLER = 'other';
const SEPARATORS = [',', ';', ' ', '|', '/', '-', ':'];
const MAX_GUESSES = 50;

/** A value as a document would spell it. */
export function spell(value: unknown): string {
  if (value instanceof Date) return (value.toJSON() ?? '').replace('.000', '');
  return typeof value === 'number' ? plainNumber(value) : String(value ?? '');
}

/** A date or its ISO text in a format of `strptime`. */
export function spellDate(value: unknown, format: Parameters<typeof strftime>[1]): string {
  const written = readIsoDate(spell(value));
  return written === undefined ? spell(value) : strftime(written, format);
}

const asText: Undo<unknown> = (result) => [spell(result)];
const byNumber =
  (undo: (result: number, operand: number) => number): Undo<unknown> =>
  (result, [operand]) => {
    const value = undo(Number(result), Number(operand));
    return [Number(value.toPrecision(15)), value];
  };
const swapBack: Undo<unknown> = (result, [from, to]) => {
  const text = spell(result);
  return typeof from === 'string' && typeof to === 'string' && to !== ''
    ? [text.replaceAll(to, () => from), text]
    : [text];
};
const afterStart: Undo<unknown> = (result, [start]) => [
  spell(result).padStart(spell(result).length + Math.max(0, Number(start)), '0'),
];
const containing: Undo<unknown> = (result, [part]) => [result === true ? part : FILLER, ''];
const either: Undo<unknown> = () => [FILLER, '', 1, 0, -1];
const datePart =
  (place: (part: string) => string): Undo<unknown> =>
  (result) => [place(spell(result).padStart(2, '0'))];

/** For modifiers of one value. Any other is taken to leave some values as they are. */
const ON_SCALARS: Readonly<Record<string, Undo<unknown>>> = {
  to_i: asText,
  to_f: asText,
  to_d: asText,
  to_s: (result) => [result, Number(result)],
  strptime: (result, [format]) => [spellDate(result, parseDateFormat(String(format)))],
  strftime: (result, [format]) => {
    const written = strptime(spell(result), parseDateFormat(String(format)));
    return written === undefined ? [] : [new Date(written.time)];
  },
  year: datePart((year) => `${year}-06-15`),
  month: datePart((month) => `2024-${month}-15`),
  day: datePart((day) => `2024-01-${day}`),
  sub: swapBack,
  gsub: swapBack,
  tr: (result, [from, to]) => [
    Array.from(spell(result), (c) => [...String(from)][[...String(to)].indexOf(c)] ?? c).join(''),
    result,
  ],
  delete_prefix: (result, [start]) => [`${start}${spell(result)}`],
  delete_suffix: (result, [end]) => [`${spell(result)}${end}`],
  chop: (result) => [`${spell(result)}.`],
  prepend: (result, [start]) => [
    spell(result).startsWith(String(start)) ? spell(result).slice(String(start).length) : result,
  ],
  concat: (result, [end]) => [
    spell(result).endsWith(String(end))
      ? spell(result).slice(0, spell(result).length - String(end).length)
      : result,
  ],
  reverse: (result) => [[...spell(result)].reverse().join('')],
  swapcase: (result) => [
    Array.from(spell(result), (c) =>
      c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase(),
    ).join(''),
  ],
  slice: afterStart,
  '[]': afterStart,
  at: afterStart,
  from: afterStart,
  size: (result) => ['x'.repeat(Number(result))],
  length: (result) => ['x'.repeat(Number(result))],
  '+': byNumber((result, operand) => result - operand),
  '-': byNumber((result, operand) => result + operand),
  '*': byNumber((result, operand) => result / operand),
  '/': byNumber((result, operand) => result * operand),
  fdiv: byNumber((result, operand) => result * operand),
  '-@': byNumber((result) => -result),
  '==': containing,
  'include?': containing,
  'start_with?': containing,
  'end_with?': containing,
  ...Object.fromEntries(
    ['empty?', 'blank?', 'present?', 'any?', 'zero?', 'positive?', 'negative?'].map((name) => [
      name,
      either,
    ]),
  ),
};

const fillers = (count: number, filler: unknown = FILLER): unknown[] =>
  Array.from({ length: count }, () => filler);
const fillerLike = (result: unknown): unknown => (typeof result === 'string' ? FILLER : result);
const memberAt =
  (index: number | undefined): Undo<unknown> =>
  (result, [given]) => {
    const at = index ?? Number(given);
    const others = fillers(at < 0 ? -at - 1 : at, fillerLike(result));
    return [
      at < 0 ? [fillerLike(result), result, ...others] : [...others, result, fillerLike(result)],
    ];
  };
const counted: Undo<unknown> = (result) => [fillers(Number(result))];

/** For modifiers that take a list and give one value. */
const FROM_LISTS: Readonly<Record<string, Undo<unknown>>> = {
  first: memberAt(0),
  second: memberAt(1),
  third: memberAt(2),
  last: memberAt(-1),
  at: memberAt(undefined),
  slice: memberAt(undefined),
  '[]': memberAt(undefined),
  sum: (result, _, arity = 1) => [[result, ...fillers(arity - 1, 0)]],
  min: (result) => [[result]],
  max: (result) => [[result]],
  size: counted,
  length: counted,
  count: counted,
  join: (result, [gap = ''], arity) => {
    const text = spell(result);
    // A date and a time are joined by a space as often as by a T.
    return [text, text.replace(/(?<=^[\d-]{10})T/, ' ')]
      .map((whole) => cut(whole, String(gap), arity))
      .sort((a, b) => b.length - a.length);
  },
};

/** For modifiers that give a list. */
const TO_LISTS: Readonly<Record<string, Undo<readonly unknown[]>>> = {
  split: (result, [gap = ' ']) =>
    (typeof gap === 'string' ? [gap] : SEPARATORS).map((one) => result.map(spell).join(one)),
  chars: (result) => [result.map(spell).join('')],
  lines: (result) => [result.map(spell).join(''), result.map(spell).join('\n')],
  reverse: (result) => [result.toReversed()],
  drop: (result, [count]) => [[...fillers(Number(count), fillerLike(result[0])), ...result]],
};

/** Whether a modifier, at that place in its chain, is meant for several matches. */
export function wantsList({ name, params, custom }: ModifierCall): boolean {
  const ofTextToo =
    ['at', 'slice', '[]', 'size', 'length'].includes(name) ||
    (name !== 'join' && params.length > 0);
  return custom === undefined && Object.hasOwn(FROM_LISTS, name) && !ofTextToo;
}

/** Guesses at what a chain of modifiers was given. `arity` is the length of a list that is given. */
export function undoModifiers(
  calls: readonly ModifierCall[],
  result: unknown,
  arity?: number,
): readonly unknown[] {
  let type: ValueType = { kind: 'text', list: arity !== undefined };
  const steps = calls.map((call) => {
    const onList = type.list || wantsList(call);
    type = typeAfter({ ...type, list: onList }, call);
    return (value: unknown): readonly unknown[] => undo(call, value, onList, arity);
  });
  return steps.reduceRight(
    (guesses, step) => guesses.flatMap(step).slice(0, MAX_GUESSES),
    [result],
  );
}

function undo(
  call: ModifierCall,
  result: unknown,
  onList: boolean,
  arity: number | undefined,
): readonly unknown[] {
  const { name, params, custom } = call;
  if (custom !== undefined || result === null) return [result];
  if (!Array.isArray(result)) {
    const undoOne = (onList ? getOwn(FROM_LISTS, name) : undefined) ?? getOwn(ON_SCALARS, name);
    return undoOne?.(result, params, arity) ?? [result];
  }
  if (Object.hasOwn(FROM_LISTS, name)) return [result];
  return (
    getOwn(TO_LISTS, name)?.(result, params, arity) ?? [
      result.map((member) => undo(call, member, false, arity)[0]),
    ]
  );
}

/** A text in `arity` parts, as far as it has gaps. The last part takes what is over. */
function cut(text: string, gap: string, arity: number | undefined): string[] {
  const parts = gap === '' ? [text] : text.split(gap);
  return arity === undefined || parts.length <= arity
    ? parts
    : [...parts.slice(0, arity - 1), parts.slice(arity - 1).join(gap)];
}
