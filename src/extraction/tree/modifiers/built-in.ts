import type { Params } from './params.ts';
import type { NumberClass } from './ruby-values.ts';

/** What a single value is. A `date` is a day as ISO text; a `timestamp` is a `Date`. */
export type ValueKind = 'text' | 'integer' | 'float' | 'boolean' | 'date' | 'timestamp' | 'unknown';

/** What a running modifier is told besides its value. */
export interface Running {
  readonly numbers: NumberClass;
  /** Takes what follows `The modifier "name" ` in a warning. */
  readonly warn: (remark: string) => void;
}

/** Checks a modifier's parameters, and gives the function that does its work. */
export type Binder<Value> = (params: Params) => (value: Value, running: Running) => unknown;

interface Form<Takes extends string, Value> {
  readonly takes: Takes;
  /** The kind of the result, or of its members. `same` is the kind that it got. */
  readonly gives: ValueKind | 'same';
  readonly givesList: boolean;
  readonly bind: Binder<Value>;
}

/** A modifier on one value. On a list it applies to each member, unless it has a list form too. */
export type ScalarForm = Form<'text', string> | Form<'number', number> | Form<'any', unknown>;

/** A modifier on a list. A single value is a list of one, unless it has a scalar form too. */
export type ListForm = Form<'list', readonly unknown[]>;

/** Makes the entries of a table that all take one kind of value. */
export function taking<Takes extends string, Value>(
  takes: Takes,
): (gives: ValueKind | 'same', bind: Binder<Value>, shape?: 'list') => Form<Takes, Value> {
  return (gives, bind, shape) => ({ takes, gives, givesList: shape === 'list', bind });
}

/** Thrown by a modifier that cannot take a value. The message follows `The modifier "name" `. */
export class Unfit extends Error {}
