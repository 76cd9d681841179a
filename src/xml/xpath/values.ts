import { type Nodes, textOf, type XPathNode } from './nodes.ts';
import type { Comparison } from './syntax.ts';

export type XPathValue = Nodes | Scalar;
type Scalar = string | number | boolean;

/** What an expression knows besides its node. */
export interface Focus {
  readonly position: number;
  readonly size: number;
  readonly link: string;
}

/** A compiled expression. */
export type Evaluate<Value = XPathValue> = (node: XPathNode, focus: Focus) => Value;

// With an exponent, as libxml2 has it.
const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/;
const SHORT_LIST = 16;

const HOLDS: Readonly<Record<Comparison, (left: Scalar, right: Scalar) => boolean>> = {
  '=': (left, right) => equal(left, right),
  '!=': (left, right) => !equal(left, right),
  '<': (left, right) => asNumber(left) < asNumber(right),
  '<=': (left, right) => asNumber(left) <= asNumber(right),
  '>': (left, right) => asNumber(left) > asNumber(right),
  '>=': (left, right) => asNumber(left) >= asNumber(right),
};

/** XPath's `string()`. */
export function asString(value: XPathValue): string {
  if (typeof value === 'object') return value[0] === undefined ? '' : textOf(value[0]);
  return typeof value === 'number' ? withoutExponent(value) : String(value);
}

/** XPath's `number()`. */
export function asNumber(value: XPathValue): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = asString(value);
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** XPath's `boolean()`. */
export function asBoolean(value: XPathValue): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value);
}

/** A comparison. With nodes on a side, it holds if it does for any of them. */
export function compare(operator: Comparison, left: XPathValue, right: XPathValue): boolean {
  if (typeof left === 'object') {
    if (typeof right === 'boolean') return HOLDS[operator](left.length > 0, right);
    if (operator === '=' && left.length > SHORT_LIST && typeof right !== 'number') {
      const texts = textsOf(left);
      return typeof right === 'string' ? texts.has(right) : right.some((n) => texts.has(textOf(n)));
    }
    return left.some((node) => compare(operator, textOf(node), right));
  }
  if (typeof right !== 'object') return HOLDS[operator](left, right);
  if (operator === '=') return compare(operator, right, left);
  if (typeof left === 'boolean') return HOLDS[operator](left, right.length > 0);
  return right.some((node) => HOLDS[operator](left, textOf(node)));
}

/** Remembers a summary of each long list, since a path gives the same list to every record. */
export function oncePerList<T>(summarize: (nodes: Nodes) => T): (nodes: Nodes) => T {
  const known = new WeakMap<Nodes, T>();
  return (nodes) => {
    if (nodes.length <= SHORT_LIST) return summarize(nodes);
    const summary = known.get(nodes) ?? summarize(nodes);
    known.set(nodes, summary);
    return summary;
  };
}

const textsOf = oncePerList((nodes) => new Set(nodes.map(textOf)));

function equal(left: Scalar, right: Scalar): boolean {
  if (typeof left === typeof right) return left === right;
  if (typeof left === 'boolean' || typeof right === 'boolean') return !left === !right;
  return asNumber(left) === asNumber(right);
}

function withoutExponent(value: number): string {
  const [, sign, whole, fraction = '', power] =
    /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(`${value}`) ?? [];
  if (power === undefined) return `${value}`;
  const [digits, exponent] = [whole + fraction, Number(power)];
  if (exponent > 0) return sign + digits.padEnd(exponent + 1, '0');
  return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
}
