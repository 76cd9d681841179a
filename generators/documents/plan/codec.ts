import type { ScalarTypeName } from '../../../src/entity/scalar-types.ts';
import { Column } from '../../../src/extraction/rows/column.ts';
import type { FieldType, RowField, RowSchema } from '../../../src/extraction/rows/row-schema.ts';
import { mapped } from '../../../src/extraction/tree/formatter.ts';
import { compileModifiers } from '../../../src/extraction/tree/modifiers/compile-modifiers.ts';
import {
  type ModifierCall,
  typeAfter,
} from '../../../src/extraction/tree/modifiers/modifier-call.ts';
import type { Formatting, Mapper } from '../../../src/extraction/tree/tree-schema.ts';
import { DataError } from '../../../src/spec/errors.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { spell, spellDate, undoModifiers, wantsList } from './undo-modifiers.ts';

/** The text of one match, or of several. */
export type Raw = string | readonly string[];

/** The way between a field's text and its value, in both directions. */
export interface Codec {
  /** What to make up: values of a type, or else some of `choices`. */
  readonly type: ScalarTypeName;
  readonly choices: readonly string[];
  /** Whether it takes several made-up values. */
  readonly many: boolean;
  /** The text for made-up values. */
  readonly write: (values: readonly unknown[]) => Raw;
  /** What the extractor makes of a text; `undefined` where it would refuse it. */
  readonly read: (raw: unknown) => unknown;
  /** Guesses at what gives a value, to be tried with `read`. */
  readonly unread: (value: unknown) => readonly unknown[];
  /** Whether modifiers or a mapper ask something of its text. */
  readonly formatted: boolean;
  /** What stands between text and value, for messages. */
  readonly through: string;
}

const TAKEN_BY: Readonly<Record<string, ScalarTypeName>> = {
  to_i: 'Integer',
  to_f: 'Decimal',
  to_d: 'Decimal',
  to_date: 'Date',
  iso8601: 'Date',
  year: 'Date',
  month: 'Date',
  day: 'Date',
  to_datetime: 'DateTime',
  to_time: 'DateTime',
  strptime: 'DateTime',
  strftime: 'DateTime',
};

const ROW_TYPES: Readonly<Record<FieldType, ScalarTypeName>> = {
  string: 'String',
  integer: 'Integer',
  float: 'Decimal',
  boolean: 'Boolean',
  timestamp: 'DateTime',
};

const QUIET = { place: () => ({}), onWarning: () => undefined };

const measures = (call: ModifierCall): boolean =>
  ['integer', 'boolean'].includes(typeAfter({ kind: 'text', list: false }, call).kind);

/** A guess as the text of one match or several. */
export function toRaw(guess: unknown): Raw {
  return Array.isArray(guess) ? guess.map(spell) : spell(guess);
}

/** The codec of a tree's field. `arity` is the number of members, if its path is a list. */
export function treeCodec({ modifiers, mapper }: Formatting, arity?: number): Codec {
  const modify = compileModifiers(modifiers);
  const choices = [...(mapper?.options.keys() ?? [])];
  // A value is made up at the point where the chain first asks for something other than text.
  const converts = modifiers.findIndex(
    ({ name, custom }) => custom === undefined && Object.hasOwn(TAKEN_BY, name),
  );
  const gathers = modifiers.findIndex((call) => wantsList(call) || measures(call));
  const point =
    choices.length > 0
      ? modifiers.length
      : [converts, gathers, modifiers.length].find((index) => index >= 0);
  const [before, [conversion, ...after]] = [modifiers.slice(0, point), modifiers.slice(point)];
  const splits =
    before.findLastIndex(({ name }) => name === 'split') > before.findLastIndex(wantsList);
  const many =
    splits || [conversion, ...after].some((call) => call !== undefined && wantsList(call));
  const toText = (value: unknown): unknown =>
    conversion?.name === 'strptime' ? undoModifiers([conversion], value)[0] : spell(value);
  return {
    type: getOwn(TAKEN_BY, conversion?.name ?? '') ?? 'String',
    choices,
    many,
    formatted: modifiers.length > 0 || mapper !== undefined,
    write: (values) =>
      toRaw(undoModifiers(before, many ? values.map(toText) : toText(values[0]), arity)[0]),
    read: (raw) => {
      try {
        const value = modify(raw, QUIET);
        return mapper === undefined ? value : mapped(value, mapper);
      } catch (error) {
        if (error instanceof DataError) return undefined;
        throw error;
      }
    },
    unread: (value) =>
      unmap(value, mapper).flatMap((text) => undoModifiers(modifiers, text, arity)),
    through: [
      ...modifiers.map(({ name }) => `"${name}"`),
      ...(mapper ? [`the mapper "${mapper.name}"`] : []),
    ].join(', '),
  };
}

/** The codec of a row's field. */
export function rowCodec(field: RowField, { decimal }: RowSchema): Codec {
  const { type, strptime } = field;
  const length = field.maxLength ?? field.length;
  const text = (value: unknown): string => {
    if (strptime !== undefined && type === 'timestamp') return spellDate(value, strptime);
    // With three decimals the mark could be one for thousands.
    return type === 'float'
      ? spell(value)
          .replace(/\.\d{3}$/, '$&0')
          .replace('.', decimal ?? '.')
      : spell(value);
  };
  return {
    type: ROW_TYPES[type],
    choices: [],
    many: false,
    formatted: false,
    write: ([value]) => text(value),
    read: (raw) => new Column(field, decimal ?? '.').read(String(raw)),
    unread: (value) => [text(value)],
    through: [
      `the type ${type}`,
      ...(strptime ? [`strptime "${strptime.source}"`] : []),
      ...(length === undefined ? [] : [`a length of ${length}`]),
    ].join(' and '),
  };
}

function unmap(value: unknown, mapper: Mapper | undefined): readonly unknown[] {
  if (mapper === undefined) return [value];
  if (Array.isArray(value)) return [value.map((member) => unmap(member, mapper)[0])];
  const listed = [...mapper.options].flatMap(([text, result]) =>
    result === spell(value) ? text : [],
  );
  return [...listed, value, 'unlisted'];
}
