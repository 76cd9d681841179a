import type { Place, Problem } from '../../spec/errors.ts';
import { writtenTime, zonedDate } from '../../text/dates/zoned-date.ts';
import { setOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import { Column, UNDECIDED } from './column.ts';
import { type Convention, Refusal } from './field-types.ts';
import type { Constant, Row, RowField, RowSchema, RowValue } from './row-schema.ts';

/**
 * The text of each field of one row, by the field's `index`. It is `undefined` where the document
 * has none, and `null` for the fields of a node that has no match, which are not required.
 */
export type RowTexts = readonly (string | null | undefined)[];

/** Where the texts of a row come from. It is asked only during the call that it is passed to. */
export interface RowOrigin {
  /** The place of the field's text or, where there is none, of its context. */
  placeOf(field: RowField): Place;
  /** Whole sentences on why a required field has no text at all, and where it was looked for. */
  whyMissing(field: RowField): string;
}

/** A value that can be read in two ways, until more of the document is known. */
export interface Doubt {
  readonly field: RowField;
  readonly text: string;
  readonly place: Place;
}

/** A row with what is wrong or still open in it. */
export interface Draft {
  readonly row: Row;
  problems?: Problem[];
  doubts?: Doubt[];
}

/** How a document is written, as far as that bears on its numbers. */
export type Notation = 'xml' | 'comma-separated' | 'otherwise-separated';

interface Slot {
  readonly field: RowField;
  readonly column: Column;
  /** Whether the document is asked for it. */
  readonly read: boolean;
}

/** Turns the texts of one document into values: type, `value`, `default` and `required`. */
export class RowConverter {
  readonly #slots: readonly Slot[];
  readonly #notation: Notation;
  readonly #blank: Row = {};

  constructor(schema: RowSchema, notation: Notation) {
    this.#notation = notation;
    this.#slots = schema.fields.map((field) => ({
      field,
      column: new Column(field, schema.decimal),
      read: (notation === 'xml' ? field.xpath : field.csvHeader) !== undefined,
    }));
    for (const { name } of schema.fields) setOwn<RowValue>(this.#blank, name, null);
  }

  convert(texts: RowTexts, origin: RowOrigin): Draft {
    // The copy has every key as its own, so that assigning to `__proto__` is safe.
    const draft: Draft = { row: { ...this.#blank } };
    for (const slot of this.#slots) {
      const text = texts[slot.field.index];
      if (text !== null) draft.row[slot.field.name] = this.#valueOf(slot, text, origin, draft);
    }
    return draft;
  }

  /** Reads a draft's doubts again, and says whether none is left. `last` leaves none. */
  reconsider(draft: Draft, last: boolean): boolean {
    draft.doubts = draft.doubts?.filter((doubt) => {
      const column = this.#slots[doubt.field.index]?.column;
      if (column === undefined) return false;
      let value = column.read(doubt.text);
      if (value === UNDECIDED && last) value = this.#lastResort(column, doubt);
      if (value === UNDECIDED) return true;
      if (value instanceof Refusal) refuse(draft, doubt, value);
      else draft.row[doubt.field.name] = value;
      return false;
    });
    return !draft.doubts?.length;
  }

  #valueOf(slot: Slot, written: string | undefined, origin: RowOrigin, draft: Draft): RowValue {
    const { field, column } = slot;
    if (field.value !== undefined) return fresh(field.value);
    const isText = field.type === 'string';
    const text = isText ? written : written?.trim();
    if (text === undefined || (text === '' && !(isText && this.#notation === 'xml'))) {
      if (field.default !== undefined) return fresh(field.default);
      if (field.required && slot.read) report(draft, missing(field, text, origin));
      return null;
    }
    const value = column.read(text);
    if (value !== UNDECIDED && !(value instanceof Refusal)) return value;
    const doubt = { field, text, place: origin.placeOf(field) };
    if (value === UNDECIDED) draft.doubts = [...(draft.doubts ?? []), doubt];
    else refuse(draft, doubt, value);
    return null;
  }

  // The field's own values have shown nothing, so the other fields and the notation are asked.
  #lastResort(column: Column, { field, text }: Doubt): Constant | Refusal {
    const shown = this.#slots.map((slot) => slot.column.shown);
    const [agreed, rival] = new Set(shown.filter((convention) => column.follows(convention)));
    const usual = usualConvention(field, text, this.#notation);
    // XML Schema fixes the decimal point, whatever a neighbouring field does.
    const fixed = this.#notation === 'xml' && usual === '.';
    if (agreed !== undefined && rival === undefined && !fixed) {
      column.assume(agreed, 'the other fields have');
    } else if (usual !== undefined && (rival === undefined || fixed)) {
      column.assume(usual, `${quote(text)} in the same field was read with`);
    }
    const value = column.read(text);
    return value === UNDECIDED ? column.ambiguity(text) : value;
  }
}

/** The convention that a spelling has wherever it is used. */
function usualConvention(
  field: RowField,
  text: string,
  notation: Notation,
): Convention | undefined {
  if (field.type === 'timestamp') return /^\D*\d+\./.test(text) ? 'day-first' : undefined;
  if (notation === 'xml') return text.includes('.') ? '.' : undefined;
  if (notation !== 'comma-separated') return undefined;
  // A count of "1.000" is as likely a thousand as one.
  return text.includes(field.type === 'integer' ? ',' : '.') ? '.' : undefined;
}

// Rows must not share a Date, which can be changed.
function fresh(constant: Constant): Constant {
  return constant instanceof Date ? zonedDate(writtenTime(constant)) : constant;
}

function missing(field: RowField, text: string | undefined, origin: RowOrigin): Problem {
  const state = text === undefined ? `is missing. ${origin.whyMissing(field)}` : 'is empty.';
  const message = `The required field ${quote(field.name)} ${state} To allow that, give it "required: false" or a "default".`;
  return { ...origin.placeOf(field), code: 'missing-value', field: field.name, message };
}

function refuse(draft: Draft, { field, text, place }: Doubt, { code, reason }: Refusal): void {
  const message = `Field ${quote(field.name)} has ${quote(text)}, ${reason}`;
  report(draft, { ...place, code, field: field.name, message });
}

function report(draft: Draft, problem: Problem): void {
  draft.problems ??= [];
  draft.problems.push(problem);
}
