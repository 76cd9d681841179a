import { DataError, messageOf, type Place, SpecError } from '../../../spec/errors.ts';
import type { WarningHandler } from '../../../spec/warnings.ts';
import { isRecord } from '../../../text/own-key.ts';
import { quote } from '../../../text/quote.ts';
import { TOO_LARGE } from './arithmetic.ts';
import { type Binder, type Running, type ScalarForm, Unfit, type ValueKind } from './built-in.ts';
import {
  builtIn,
  type Modifier,
  type ModifierCall,
  typeAfter,
  type ValueType,
} from './modifier-call.ts';
import { Params } from './params.ts';
import { type NumberClass, rubyText } from './ruby-values.ts';

/** Where a value comes from. It is asked only when there is something to say. */
export interface ModifierSite {
  /** The place of the value in its document, with the name of its field. */
  place(): Place;
  readonly onWarning: WarningHandler;
}

/** Applies a field's modifiers. A missing value is `undefined`, and `null` within a list. */
export type Modify = (value: unknown, site: ModifierSite) => unknown;

type Step = (value: unknown, running: Running) => unknown;

/** The function for a chain of modifiers. Throws `SpecError` for wrong parameters. */
export function compileModifiers(calls: readonly ModifierCall[]): Modify {
  let type: ValueType = { kind: 'text', list: false };
  let numbers: NumberClass = 'integer';
  const steps = calls.map((call) => {
    const step = call.custom
      ? customStep(call, call.custom)
      : builtInStep(call, type.kind, numbers);
    type = typeAfter(type, call);
    numbers = type.kind === 'float' ? fractionalAfter(numbers, call) : 'integer';
    return step;
  });
  if (steps.length === 1 && steps[0] !== undefined) return steps[0];
  return (value, site) => steps.reduce((current, step) => step(current, site), value);
}

/** What `to_d` made stays a decimal through arithmetic, until `to_f`. */
function fractionalAfter(before: NumberClass, { name }: ModifierCall): NumberClass {
  return name === 'to_d' || (before === 'decimal' && name !== 'to_f') ? 'decimal' : 'float';
}

function customStep(call: ModifierCall, modifier: Modifier): Modify {
  return (value, site) => {
    let result: unknown;
    try {
      result = modifier(value ?? null, ...call.params);
    } catch (cause) {
      const place = site.place();
      const message = `${subject(call, place)} failed on ${quote(value ?? null)}: ${messageOf(cause)}`;
      throw new DataError({ ...place, code: 'plugin-failed', message }, { cause });
    }
    if (!(result instanceof Promise)) return result ?? undefined;
    const message = `${subject(call, {})} gave a promise. It must give its result at once.`;
    throw new SpecError({ ...call.place, code: 'plugin-failed', message });
  };
}

function builtInStep(call: ModifierCall, kind: ValueKind, numbers: NumberClass): Modify {
  const { scalar, list } = builtIn(call, kind);
  const onScalar = scalar && scalarStep(scalar, call);
  const onList = list && bind(list.bind, call);
  const apply: Step = (value, running) => {
    if (value === undefined || value === null) return undefined;
    if (!Array.isArray(value))
      return onScalar ? onScalar(value, running) : onList?.([value], running);
    if (onList !== undefined) return onList(value, running);
    return value.map((member) => apply(member, running) ?? null);
  };
  return (value, site) => {
    const warn = (remark: string): void => {
      const place = site.place();
      site.onWarning({
        ...place,
        code: 'lossy-value',
        message: `${subject(call, place)} ${remark}`,
      });
    };
    try {
      return apply(value, { numbers, warn }) ?? undefined;
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      const place = site.place();
      const message = `${subject(call, place)} ${error.message}`;
      throw new DataError({ ...place, code: 'wrong-type', message });
    }
  };
}

function scalarStep(form: ScalarForm, call: ModifierCall): Step {
  if (form.takes === 'any') return bind(form.bind, call);
  if (form.takes === 'text') {
    const run = bind(form.bind, call);
    return (value, running) => {
      if (typeof value === 'string') return run(value, running);
      if (isRecord(value)) throw new Unfit(`needs text, and got the block ${quote(value)}.`);
      return run(rubyText(value, running.numbers), running);
    };
  }
  const run = bind(form.bind, call);
  return (value, running) => {
    if (typeof value === 'number') return run(value, running);
    if (typeof value === 'bigint')
      throw new Unfit(`got ${value}, which is past 2^53. ${TOO_LARGE}`);
    throw new Unfit(`needs a number, and got ${quote(value)}. Put "to_f" before it.`);
  };
}

function bind<Value>(binder: Binder<Value>, call: ModifierCall): ReturnType<Binder<Value>> {
  const params = new Params(call.name, call.params);
  const run = binder(params);
  params.finish();
  return run;
}

function subject({ name }: ModifierCall, { field }: Place): string {
  return `The modifier ${quote(name)}${field === undefined ? '' : ` of field ${quote(field)}`}`;
}
