import { DataError, type Problem } from '../spec/errors.ts';
import { type Limits, limitProblem } from '../spec/limits.ts';
import { emitWarning, type WarningOptions } from '../spec/warnings.ts';
import { findHeader, HEAD_SIZE, type Header, type HeaderHints } from './find-header.ts';
import { type Flaw, isEmptyRecord, pastBreak, RecordScanner } from './record-scanner.ts';
import { RowShape } from './row-shape.ts';

/** How a table is read. */
export interface TableOptions extends HeaderHints, WarningOptions {
  readonly file?: string | undefined;
  readonly limits: Limits;
}

/** Gets the rows below a header. */
export interface RowHandler {
  /** A row with a cell for each name in the header. `line` is where it starts. */
  onRow(cells: readonly string[], line: number): void;
  /** A row that cannot be split, or does not fit the header. Reading goes on unless this throws. */
  onFault(problem: Problem): void;
}

interface Body {
  readonly scanner: RecordScanner;
  readonly shape: RowShape;
  readonly handler: RowHandler;
}

const DOUBLE_IT = 'Write a quote inside a quoted cell twice ("").';

const FLAWS: Readonly<Record<Flaw, string>> = {
  'unclosed-quote': `A quote that opens on this line is never closed. ${DOUBLE_IT}`,
  'text-after-quote': `A quoted cell that opens on this line has text after its closing quote. ${DOUBLE_IT}`,
  'too-many-cells': 'This row has far more cells than the header. Check its line breaks.',
};

/** Up to this length, unfinished text is scanned again whenever a line break comes. */
const SHORT = 4096;

/** Reads CSV piece by piece. What it finds does not depend on where the pieces are cut. */
export class TableReader {
  readonly #options: TableOptions;
  readonly #onHeader: (header: Header) => RowHandler;
  #body: Body | undefined;
  #text = '';
  #line = 1;
  /** The length of what was left of the text when it was last scanned. */
  #left = 0;
  #afterReturn = false;

  constructor(options: TableOptions, onHeader: (header: Header) => RowHandler) {
    this.#options = options;
    this.#onHeader = onHeader;
  }

  write(piece: string): void {
    if (piece === '') return;
    this.#text += this.#afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    this.#afterReturn = false;
    // Waiting for a long record to double keeps the time linear.
    const due = this.#text.length >= this.#left * 2 || (this.#left < SHORT && /[\r\n]/.test(piece));
    if (due || this.#text.length > this.#options.limits.size) this.#advance(false);
  }

  end(): void {
    this.#advance(true);
  }

  #advance(last: boolean): void {
    this.#body ??= this.#begin(last);
    if (this.#body !== undefined) this.#readRows(this.#body, last);
    this.#left = this.#text.length;
  }

  #begin(last: boolean): Body | undefined {
    const { file, onWarning = emitWarning } = this.#options;
    const whole = last || this.#text.length > HEAD_SIZE;
    const found = findHeader(this.#text.slice(0, HEAD_SIZE), whole, this.#options);
    if (found === undefined && !whole) return undefined;
    if (found === undefined || found.end === HEAD_SIZE) {
      const message =
        this.#text.trim() === ''
          ? 'The file is empty. It needs at least a header.'
          : `No header can be read in the first ${HEAD_SIZE / 1024} KB. Check that its quotes are closed.`;
      throw new DataError({ code: 'malformed-csv', file, message });
    }
    const { end, nextLine, rowAbove, ...header } = found;
    if (rowAbove !== undefined) {
      const message = `This line looks like a row, but is skipped, as the header is on line ${header.line}.`;
      onWarning({ code: 'malformed-csv', file, line: rowAbove, message });
    }
    this.#consume(pastBreak(this.#text, end));
    this.#line = nextLine;
    const shape = new RowShape(header, file, onWarning);
    return { scanner: new RecordScanner(header), shape, handler: this.#onHeader(header) };
  }

  #readRows({ scanner, shape, handler }: Body, last: boolean): void {
    const { file, limits } = this.#options;
    const text = this.#text;
    let at = 0;
    while (at < text.length) {
      const cells = scanner.scan(text, at);
      const { end, flaw } = scanner;
      const line = this.#line;
      if (end - at > limits.size) {
        const subject = 'This row, which may have a quote that is never closed,';
        throw new DataError(limitProblem('size', limits, subject, { file, line }));
      }
      if (end === text.length && !last) break;
      at = pastBreak(text, end);
      this.#line += scanner.breaks + 1;
      if (flaw !== undefined) {
        const message = FLAWS[flaw.kind];
        handler.onFault({ code: 'malformed-csv', file, line: line + flaw.breaks, message });
      } else if (!isEmptyRecord(cells) && !shape.repeatsHeader(cells, line)) {
        const misfit = shape.misfit(cells, line);
        if (misfit === undefined) handler.onRow(cells, line);
        else handler.onFault(misfit);
      }
    }
    this.#consume(at);
  }

  #consume(length: number): void {
    if (length === 0) return;
    this.#afterReturn = length === this.#text.length && this.#text.endsWith('\r');
    this.#text = this.#text.slice(length);
  }
}
