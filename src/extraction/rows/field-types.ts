import type { ErrorCode } from '../../spec/errors.ts';
import { readBoolean } from '../../text/booleans.ts';
import { type DateOrder, readDate, readIsoDate } from '../../text/dates/read-date.ts';
import { strptime } from '../../text/dates/strptime.ts';
import { zonedDate } from '../../text/dates/zoned-date.ts';
import { type DecimalMark, exactInteger, plainNumber } from '../../text/numbers.ts';
import { quote } from '../../text/quote.ts';
import type { Constant, FieldType, RowField } from './row-schema.ts';

/** A habit of whoever wrote a file, on which the meaning of some texts depends. */
export type Convention = DecimalMark | DateOrder;

/** Why a text gives no value. `reason` goes on from `Field "a" has "text", `. */
export class Refusal {
  readonly code: ErrorCode;
  readonly reason: string;

  constructor(code: ErrorCode, reason: string) {
    this.code = code;
    this.reason = reason;
  }
}

/** How the text of a field becomes its value. Both readers give `undefined` for other text. */
export interface TypeReader {
  /** Reads text that means the same by every convention. */
  readonly read: (text: string) => Constant | undefined;
  /** Reads the rest, for a type that is written by either of two conventions. */
  readonly varying?: {
    readonly conventions: readonly [Convention, Convention];
    readonly read: (text: string, convention: Convention) => Constant | Refusal | undefined;
  };
  /** For text that neither reads. */
  readonly refusal: Refusal;
}

/** What decides how a field's text is read. */
export type FieldTyping = Pick<RowField, 'type' | 'strptime' | 'maxLength' | 'length'>;

const SHORT_INTEGER = /^(?:\d{1,15}|-[1-9]\d{0,14})$/;
// Turning digits into a bigint takes more than linear time.
const MAX_DIGITS = 1000;

const wrongType = (reason: string): Refusal => new Refusal('wrong-type', reason);

const FRACTIONAL = wrongType('which is not a whole number. Correct it, or use "type: float".');
const TOO_LARGE = new Refusal('lossy-value', 'which is too large. Use "type: string" to keep it.');
const ROUNDED = new Refusal(
  'lossy-value',
  'which may have lost digits, as spreadsheets write long numbers this way. Save the column with all its digits, or use "type: float".',
);

function numberReader(noun: string, finish: (plain: string) => Constant | Refusal): TypeReader {
  return {
    read: (text) => (SHORT_INTEGER.test(text) ? Number(text) : undefined),
    varying: {
      conventions: ['.', ','],
      read: (text, convention) => {
        const plain = plainNumber(text, convention === ',' ? ',' : '.');
        return plain === undefined ? undefined : finish(plain);
      },
    },
    refusal: wrongType(`which is not ${noun}. Correct it, or use "type: string" to keep the text.`),
  };
}

function toInteger(plain: string): Constant | Refusal {
  if (/e/i.test(plain)) return ROUNDED;
  const [whole = '', fraction = ''] = plain.split('.');
  if (/[1-9]/.test(fraction)) return FRACTIONAL;
  return whole.length > MAX_DIGITS ? TOO_LARGE : exactInteger(whole);
}

function toFloat(plain: string): Constant | Refusal {
  const value = Number(plain);
  return Number.isFinite(value) ? value : TOO_LARGE;
}

function timestampReader({ strptime: format }: FieldTyping): TypeReader {
  if (format !== undefined) {
    return {
      read: (text) => {
        const written = strptime(text, format);
        return written && zonedDate(written);
      },
      refusal: wrongType(
        `which is not a date by its strptime, ${quote(format.source)}. Correct the date or the format.`,
      ),
    };
  }
  return {
    read: (text) => {
      const written = readIsoDate(text);
      return written && zonedDate(written);
    },
    varying: {
      conventions: ['day-first', 'month-first'],
      read: (text, convention) => {
        const written = readDate(text, convention === 'day-first' ? convention : 'month-first');
        return written && zonedDate(written);
      },
    },
    refusal: wrongType(
      'which is not a date that exists, in a known spelling. Correct it, or give its format as "strptime".',
    ),
  };
}

function truncate(text: string, characters: number): string {
  if (text.length <= characters) return text;
  return [...text.slice(0, characters * 2)].slice(0, characters).join('');
}

const READERS: Readonly<Record<FieldType, (typing: FieldTyping) => TypeReader>> = {
  string: ({ maxLength, length }) => {
    const characters = maxLength ?? length ?? Number.POSITIVE_INFINITY;
    return { read: (text) => truncate(text, characters), refusal: wrongType('which is not text.') };
  },
  integer: () => numberReader('an integer', toInteger),
  float: () => numberReader('a number', toFloat),
  boolean: () => ({
    read: readBoolean,
    refusal: wrongType('which is not a boolean. Write true or false, yes or no, 1 or 0.'),
  }),
  timestamp: timestampReader,
};

/** The reader of a field's type. It expects text of any type but `string` to be trimmed. */
export function typeReader(typing: FieldTyping): TypeReader {
  return READERS[typing.type](typing);
}
