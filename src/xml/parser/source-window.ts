import { DataError, type Place } from '../../spec/errors.ts';
import { type Limits, limitProblem } from '../../spec/limits.ts';
import { type Locator, locator } from '../../text/position.ts';

/** The part of a document's text that is still held, and the places of offsets in the whole. */
export class SourceWindow {
  text = '';
  /** The offset of `text` in the document. */
  start = 0;
  readonly limits: Limits;
  /** Only a whole text gives excerpts: a stream's would depend on where its chunks are cut. */
  readonly whole: boolean;
  readonly #file: string | undefined;
  #line = 1;
  #column = 1;
  #locator: Locator | undefined;
  #remembered: ReadonlyMap<number, Place> = new Map();

  constructor(file: string | undefined, limits: Limits, whole: boolean) {
    this.#file = file;
    this.limits = limits;
    this.whole = whole;
  }

  append(chunks: readonly string[]): void {
    // Joining gives a flat string, which is quicker to scan than the rope that `+` gives.
    this.text = (this.text === '' ? chunks : [this.text, ...chunks]).join('');
    this.#locator = undefined;
  }

  /** Lets go of the text before an offset, but for the places of the offsets in `remember`. */
  release(offset: number, remember: readonly number[]): void {
    // A carriage return stays, as it may be the first half of a line end.
    const count = offset - this.start - Number(this.text[offset - this.start - 1] === '\r');
    if (count <= 0) return;
    this.#remembered = new Map(remember.map((kept) => [kept, this.locate(kept)]));
    const { line = 1, column = 1 } = this.locate(this.start + count);
    [this.#line, this.#column] = [line, column];
    this.text = this.text.slice(count);
    this.start += count;
    this.#locator = undefined;
  }

  readonly locate: Locator = (offset, length) => {
    const file = this.#file;
    if (offset < this.start) return this.#remembered.get(offset) ?? { file };
    this.#locator ??= locator(this.text, file);
    const place = this.#locator(offset - this.start, length);
    if (this.whole) return place;
    const { line = 1, column = 1 } = place;
    return {
      file,
      line: this.#line + line - 1,
      column: column + (line > 1 ? 0 : this.#column - 1),
    };
  };

  malformed(offset: number, message: string, length?: number): DataError {
    return new DataError({ code: 'malformed-xml', message, ...this.locate(offset, length) });
  }

  pastLimit(name: keyof Limits, offset: number): DataError {
    return new DataError(limitProblem(name, this.limits, 'The document', this.locate(offset)));
  }
}
