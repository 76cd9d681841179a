import type { Place } from '../../../spec/errors.ts';
import { getOwn } from '../../../text/own-key.ts';
import type { ListForm, ScalarForm, ValueKind } from './built-in.ts';
import { CONVERSIONS } from './conversions.ts';
import { LIST_FROM_PARAMS, LIST_MODIFIERS } from './list-modifiers.ts';
import { NUMBER_MODIFIERS, ROUNDINGS } from './number-modifiers.ts';
import { TEXT_MODIFIERS } from './text-modifiers.ts';

/** A user's modifier. It gets the whole value, `null` for a missing one, and then its `params`. */
export type Modifier = { modify(value: unknown, ...params: unknown[]): unknown }['modify'];

/** Modifiers by name: an object of functions, or an instance with methods. */
export type Modifiers = Readonly<Record<string, Modifier>>;

/** One entry of `modifier`, checked. */
export interface ModifierCall {
  readonly name: string;
  readonly params: readonly unknown[];
  /** The user's function. Without one, `name` is a built-in modifier. */
  readonly custom: Modifier | undefined;
  readonly place: Place;
}

/** What is known of a value before any document is read. */
export interface ValueType {
  /** The kind of the value, or of its members. */
  readonly kind: ValueKind;
  readonly list: boolean;
}

/** The forms of one built-in modifier. It has at least one. */
export interface BuiltIn {
  readonly scalar: ScalarForm | undefined;
  readonly list: ListForm | undefined;
}

/** The names of the built-in modifiers. */
export const BUILT_IN_NAMES: readonly string[] = Object.keys({
  ...CONVERSIONS,
  ...TEXT_MODIFIERS,
  ...NUMBER_MODIFIERS,
  ...LIST_MODIFIERS,
});

/** The forms of a built-in modifier for a kind of value: `truncate` cuts text and rounds numbers. */
export function builtIn({ name, params }: ModifierCall, kind: ValueKind): BuiltIn {
  const [text, number] = [getOwn(TEXT_MODIFIERS, name), getOwn(NUMBER_MODIFIERS, name)];
  const numeric = kind === 'integer' || kind === 'float' || params.length === 0;
  const preferred = numeric ? (number ?? text) : (text ?? number);
  return { scalar: getOwn(CONVERSIONS, name) ?? preferred, list: getOwn(LIST_MODIFIERS, name) };
}

/** The type of a modifier's result. Fold it over a chain to get the type of a field. */
export function typeAfter(given: ValueType, call: ModifierCall): ValueType {
  const { name, params, custom } = call;
  const { scalar, list } = builtIn(call, given.kind);
  const form = given.list ? (list ?? scalar) : (scalar ?? list);
  if (custom !== undefined || form === undefined) return { kind: 'unknown', list: false };
  const kind = form.gives === 'same' ? given.kind : form.gives;
  if (form.takes === 'list') {
    const enough = params.length >= (getOwn(LIST_FROM_PARAMS, name) ?? Number.POSITIVE_INFINITY);
    return { kind, list: form.givesList || enough };
  }
  const isList = given.list || form.givesList;
  if (form.takes !== 'number' || form.gives !== 'same') return { kind, list: isList };
  const [operand = 0] = params;
  if (Object.hasOwn(ROUNDINGS, name) && Number(operand) <= 0)
    return { kind: 'integer', list: isList };
  return { kind: kind === 'integer' && Number.isInteger(operand) ? kind : 'float', list: isList };
}
