import { quote } from '../../../text/quote.ts';
import { calculate } from './arithmetic.ts';
import { type Binder, type ListForm, type Running, taking, Unfit } from './built-in.ts';
import { isBlank, rubyText, slice } from './ruby-values.ts';

type List = readonly unknown[];

const onList = taking<'list', List>('list');

const isThere = (member: unknown): boolean => member !== null && member !== undefined;
const flatten = (list: List): List => list.flat(Number.POSITIVE_INFINITY);
const reshaped = (change: (list: List) => List): ListForm => onList('same', () => change, 'list');

function counted(take: (list: List, count: number) => List): Binder<List> {
  return (params) => {
    const count = params.integer(undefined, 0);
    return (list) => take(list, count);
  };
}

const head = counted((list, count) => list.slice(0, count));
const tail = counted((list, count) => list.slice(Math.max(0, list.length - count)));
const member = (index: number): ListForm => onList('same', () => (list) => list.at(index));

const sliced: Binder<List> = (params) => {
  const start = params.integer();
  const length = params.more ? params.integer(undefined, 0) : undefined;
  return (list) => (length === undefined ? list.at(start) : slice(list, start, length));
};

function sum(list: List, { numbers }: Running): number {
  const terms = list.filter(isThere).map((term) => {
    if (typeof term === 'number') return term;
    throw new Unfit(`needs numbers, and got ${quote(term)}. Put "to_f" before it.`);
  });
  if (numbers === 'float') return compensatedSum(terms);
  return terms.reduce((total, term) => calculate(total, '+', term, numbers), 0);
}

// Ruby compensates for the rounding of each addition (Kahan and Babuška), so 0.1 + 0.2 + 0.3 is 0.6.
function compensatedSum(terms: readonly number[]): number {
  let [total, lost] = [0, 0];
  for (const term of terms) {
    const next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  return total + lost;
}

function sorted(list: List): List {
  const isNumeric = (value: unknown): value is number | bigint | Date =>
    typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
  return list.filter(isThere).sort((a, b) => {
    if (isNumeric(a) && isNumeric(b)) return Number(a > b) - Number(a < b);
    if (typeof a === 'string' && typeof b === 'string') return Number(a > b) - Number(a < b);
    throw new Unfit(`cannot compare ${quote(a)} with ${quote(b)}.`);
  });
}

function distinct(list: List): List {
  const seen = new Set<string>();
  return list.filter((value) => seen.size < seen.add(rubyText([value])).size);
}

const size = onList('integer', () => (list) => list.length);

/** The methods of Ruby's and ActiveSupport's Array. */
export const LIST_MODIFIERS: Readonly<Record<string, ListForm>> = {
  first: onList('same', (params) => (params.more ? head(params) : (list) => list[0])),
  last: onList('same', (params) => (params.more ? tail(params) : (list) => list.at(-1))),
  second: member(1),
  third: member(2),
  slice: onList('same', sliced),
  '[]': onList('same', sliced),
  at: onList('same', sliced),
  take: onList('same', head, 'list'),
  drop: onList(
    'same',
    counted((list, count) => list.slice(count)),
    'list',
  ),
  to_a: reshaped((list) => list),
  compact: reshaped((list) => list.filter(isThere)),
  compact_blank: reshaped((list) => list.filter((value) => !isBlank(value))),
  flatten: reshaped(flatten),
  uniq: reshaped(distinct),
  sort: reshaped(sorted),
  reverse: reshaped((list) => list.toReversed()),
  join: onList('text', (params) => {
    const gap = params.text('');
    return (list, { numbers }) =>
      flatten(list)
        .map((value) => rubyText(value, numbers))
        .join(gap);
  }),
  sum: onList('same', () => sum),
  min: onList('same', () => (list) => sorted(list)[0]),
  max: onList('same', () => (list) => sorted(list).at(-1)),
  size,
  length: size,
  count: size,
  'empty?': onList('boolean', () => (list) => list.length === 0),
  'present?': onList('boolean', () => (list) => list.length > 0),
  'blank?': onList('boolean', () => (list) => list.length === 0),
  'any?': onList(
    'boolean',
    () => (list) => list.some((value) => isThere(value) && value !== false),
  ),
  'include?': onList('boolean', (params) => {
    const wanted = params.text();
    return (list) => list.some((value) => rubyText(value) === wanted);
  }),
};

/** The modifiers that give a list in place of a member once they have this many parameters. */
export const LIST_FROM_PARAMS: Readonly<Record<string, number>> = {
  first: 1,
  last: 1,
  slice: 2,
  '[]': 2,
  at: 2,
};
