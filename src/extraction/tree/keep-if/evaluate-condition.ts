import { getOwn } from '../../../text/own-key.ts';
import { downcase } from '../modifiers/inflections.ts';
import {
  characters,
  isBlank,
  leadingFloat,
  leadingInteger,
  rubyText,
  strip,
} from '../modifiers/ruby-values.ts';
import type { Comparison, Condition, MethodName } from './condition.ts';

type Block = Readonly<Record<string, unknown>>;

const NUMERAL = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Whether a block with these values is kept. */
export function holds(condition: Condition, block: Block): boolean {
  const value = evaluate(condition, block);
  // The gem pastes a bare name's text into Ruby, where "false" is false.
  if (value === 'false' && isBare(condition)) return false;
  return value !== false && value !== null;
}

/** A missing field is `null`, which compares and reads as empty text. */
function evaluate(condition: Condition, block: Block): unknown {
  switch (condition.kind) {
    case 'literal':
      return condition.value;
    case 'field':
      return getOwn(block, condition.name) ?? null;
    case 'list':
      return condition.items.map((item) => evaluate(item, block));
    case 'not':
      return !holds(condition.operand, block);
    case 'and':
      return condition.operands.every((operand) => holds(operand, block));
    case 'or':
      return condition.operands.some((operand) => holds(operand, block));
    case 'compare':
      return compare(condition, block);
    case 'call':
      return METHODS[condition.method](
        evaluate(condition.receiver, block),
        condition.args.map((arg) => evaluate(arg, block)),
      );
  }
}

const isBare = (condition: Condition): boolean => condition.kind === 'field' && !condition.quoted;
const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

function numberIn(value: unknown): number | bigint {
  if (isNumber(value)) return value;
  const text = typeof value === 'string' ? value.trim() : '';
  if (/^-?\d+$/.test(text)) return leadingInteger(text).value;
  return NUMERAL.test(text) ? Number(text) : Number.NaN;
}

/** Negative, zero or positive; `NaN` where a number meets what is none. */
function order(left: unknown, right: unknown, bothBare = false): number {
  const [a, b] = [numberIn(left), numberIn(right)];
  const comparable = !Number.isNaN(a) && !Number.isNaN(b);
  if (isNumber(left) || isNumber(right) || (bothBare && comparable)) {
    return comparable ? Number(a > b) - Number(a < b) : Number.NaN;
  }
  const [one, other] = [rubyText(left), rubyText(right)];
  return Number(one > other) - Number(one < other);
}

const VERDICTS: Readonly<Record<Comparison['operator'], (sign: number) => boolean>> = {
  '==': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
};

function compare({ operator, left, right }: Comparison, block: Block): boolean {
  const bothBare = isBare(left) && isBare(right);
  return VERDICTS[operator](order(evaluate(left, block), evaluate(right, block), bothBare));
}

function includes(whole: unknown, part: unknown): boolean {
  if (Array.isArray(whole)) return whole.some((member) => order(member, part) === 0);
  return rubyText(whole).includes(rubyText(part));
}

const sizeOf = (value: unknown): number =>
  (Array.isArray(value) ? value : characters(rubyText(value))).length;

const METHODS: Readonly<Record<MethodName, (value: unknown, args: unknown[]) => unknown>> = {
  'include?': (value, [part]) => includes(value, part),
  'exclude?': (value, [part]) => !includes(value, part),
  'in?': (value, [whole]) => includes(whole, value),
  'start_with?': (value, args) => args.some((arg) => rubyText(value).startsWith(rubyText(arg))),
  'end_with?': (value, args) => args.some((arg) => rubyText(value).endsWith(rubyText(arg))),
  'empty?': (value) => sizeOf(value) === 0,
  'nil?': (value) => value === null,
  'blank?': isBlank,
  'present?': (value) => !isBlank(value),
  'zero?': (value) => order(value, 0) === 0,
  'positive?': (value) => order(value, 0) > 0,
  'negative?': (value) => order(value, 0) < 0,
  to_i: (value) =>
    typeof value === 'number' ? Math.trunc(value) : leadingInteger(rubyText(value)).value,
  to_f: (value) => leadingFloat(rubyText(value)).value,
  to_s: (value) => rubyText(value),
  size: sizeOf,
  length: sizeOf,
  strip: (value) => strip(rubyText(value)),
  upcase: (value) => rubyText(value).toUpperCase(),
  downcase: (value) => downcase(rubyText(value)),
};
