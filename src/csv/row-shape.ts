import type { Problem } from '../spec/errors.ts';
import type { WarningHandler } from '../spec/warnings.ts';
import { quote } from '../text/quote.ts';
import type { Header } from './find-header.ts';
import { isEmptyRecord } from './record-scanner.ts';

/** Holds rows to their header, since a cell too many or too few shifts values into other columns. */
export class RowShape {
  readonly #header: Header;
  readonly #file: string | undefined;
  readonly #warn: WarningHandler;
  /** The columns up to the last that has a name. */
  readonly #named: number;
  /** The cells that every row has. The first row that fits settles it. */
  #width: number | undefined;

  constructor(header: Header, file: string | undefined, warn: WarningHandler) {
    this.#header = header;
    this.#file = file;
    this.#warn = warn;
    this.#named = header.names.findLastIndex((name) => name.trim() !== '') + 1;
  }

  /** Whether a row is the header again, as where files were joined. It warns if so. */
  repeatsHeader(cells: readonly string[], line: number): boolean {
    const { names } = this.#header;
    if (cells.length !== names.length || names.length < 2) return false;
    if (!names.every((name, at) => isSameName(name, cells[at] ?? ''))) return false;
    this.#warn(this.#problem(line, 'This row repeats the header, and is skipped.'));
    return true;
  }

  /** The problem of a row that does not fit. */
  misfit(cells: readonly string[], line: number): Problem | undefined {
    const { names, delimiter } = this.#header;
    const { length } = cells;
    if (length === this.#width && length <= names.length) return undefined;
    const surplus = length > names.length;
    const fits = length >= this.#named && isEmptyRecord(cells.slice(names.length));
    // Empty cells past the header are harmless only if every row has them.
    const width = this.#width ?? length;
    if (fits && (length === width || (!surplus && width <= names.length))) {
      if (surplus && this.#width === undefined) {
        this.#warn(
          this.#problem(line, 'The rows end in empty cells that the header does not have.'),
        );
      }
      this.#width = width;
      return undefined;
    }
    const [norm, count] = fits ? ['the rows above have', width] : ['the header has', names.length];
    const remedy =
      length > count
        ? `Put a cell that holds ${quote(delimiter)} in quotes.`
        : 'Add the missing cells, or remove the line if it is not a row.';
    const found = `${length} ${length === 1 ? 'cell' : 'cells'}, but ${norm} ${count}`;
    return this.#problem(line, `This row has ${found}: ${quote(cells.join(delimiter))}. ${remedy}`);
  }

  #problem(line: number, message: string): Problem {
    return { code: 'malformed-csv', file: this.#file, line, message };
  }
}

// Trimming also removes the byte-order mark of a file that was appended.
function isSameName(name: string, cell: string): boolean {
  return name.trim() === cell.trim();
}
