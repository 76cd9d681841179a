import { quote } from '../../text/quote.ts';
import {
  type Convention,
  type FieldTyping,
  Refusal,
  type TypeReader,
  typeReader,
} from './field-types.ts';
import type { Constant } from './row-schema.ts';

/** What a column gives for text that it could read in two ways. */
export const UNDECIDED = Symbol('undecided');

const HABITS: Readonly<Record<Convention, string>> = {
  '.': 'a decimal point',
  ',': 'a decimal comma',
  'day-first': 'the day first',
  'month-first': 'the month first',
};

/**
 * Reads the values of one field in one document. The first value that fits only one convention
 * (`7,25`, `24/05/2020`) settles how all the others are read.
 */
export class Column {
  readonly #reader: TypeReader;
  #convention: Convention | undefined;
  #grounds = 'the schema says';
  #shown = false;

  constructor(typing: FieldTyping, declared?: Convention) {
    this.#reader = typeReader(typing);
    if (this.follows(declared)) this.#convention = declared;
  }

  /** The convention that this column's own values have shown. */
  get shown(): Convention | undefined {
    return this.#shown ? this.#convention : undefined;
  }

  /** Whether a convention has a bearing on this column's type. */
  follows(convention: Convention | undefined): boolean {
    return this.#reader.varying?.conventions.some((own) => own === convention) ?? false;
  }

  /** Settles the convention on other grounds than a value. `grounds` ends in a verb. */
  assume(convention: Convention, grounds: string): void {
    this.#convention = convention;
    this.#grounds = grounds;
  }

  read(text: string): Constant | Refusal | typeof UNDECIDED {
    const { read, varying, refusal } = this.#reader;
    const value = read(text);
    if (value !== undefined || varying === undefined) return value ?? refusal;
    const settled = this.#convention;
    if (settled !== undefined) return varying.read(text, settled) ?? this.#misfit(text, settled);
    const [first, second] = varying.conventions;
    const [one, other] = [varying.read(text, first), varying.read(text, second)];
    if (one !== undefined && other !== undefined) {
      return one.valueOf() === other.valueOf() ? one : UNDECIDED;
    }
    const only = one ?? other ?? refusal;
    if (only instanceof Refusal) return only;
    this.assume(one === undefined ? second : first, `${quote(text)} in the same field has`);
    this.#shown = true;
    return only;
  }

  /** The refusal of a text that stayed undecided. */
  ambiguity(text: string): Refusal {
    if (this.follows('.')) {
      const [mark, name] = text.includes(',') ? [',', 'comma'] : ['.', 'point'];
      const reason = `and nothing shows whether its ${name} marks decimals or thousands. Add decimal: "${mark}" to the schema for decimals, or decimal: "${mark === ',' ? '.' : ','}" for thousands.`;
      return new Refusal('ambiguous-value', reason);
    }
    const gap = /[-/.]/.exec(text)?.[0] ?? '/';
    const reason = `and nothing shows whether the day or the month comes first. Give the field a strptime, such as "%d${gap}%m${gap}%Y" or "%m${gap}%d${gap}%Y".`;
    return new Refusal('ambiguous-value', reason);
  }

  #misfit(text: string, settled: Convention): Refusal {
    const { varying, refusal } = this.#reader;
    const fitting = varying?.conventions.find((other) => varying.read(text, other) !== undefined);
    if (fitting === undefined) return refusal;
    const reason = `which needs ${HABITS[fitting]}, but ${this.#grounds} ${HABITS[settled]}. Write all its values one way.`;
    return new Refusal('wrong-type', reason);
  }
}
