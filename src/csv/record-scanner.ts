/** How the cells of a file are set apart. Quotes are always RFC 4180's. */
export interface Dialect {
  readonly delimiter: string;
  /** Spaces after a delimiter are not part of the next cell. */
  readonly padded: boolean;
}

/** Why a record cannot be split. */
export type Flaw = 'unclosed-quote' | 'text-after-quote' | 'too-many-cells';

// No header is this wide, and a row of nothing but delimiters must not fill the memory.
const MAX_CELLS = 300_000;

const QUOTE = 0x22;
const SPACE = 0x20;
const LF = 0x0a;
const CR = 0x0d;

/**
 * Splits one record at a time into cells, and keeps what else it learnt of the last one.
 *
 * It is ours because no library has all three of line numbers, strict quotes and papaparse's speed.
 */
export class RecordScanner {
  /** The offset of the record's line break, or the end of the text. */
  end = 0;
  /** The line breaks within its quoted cells. */
  breaks = 0;
  /** Its first flaw, and how many lines into the record it starts. */
  flaw: { readonly kind: Flaw; readonly breaks: number } | undefined;
  readonly #delimiter: number;
  readonly #padded: boolean;

  constructor({ delimiter, padded }: Dialect) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#padded = padded;
  }

  /** The cells of the record at `from`. It is incomplete if `end` comes to be the text's length. */
  scan(text: string, from: number): string[] {
    const cells: string[] = [];
    this.breaks = 0;
    this.flaw = undefined;
    for (let start = from; ; start = this.end + 1) {
      const first = this.#pastSpaces(text, start);
      if (first < text.length && text.charCodeAt(first) === QUOTE)
        cells.push(this.#quoted(text, first + 1));
      else {
        this.end = this.#endOfCell(text, first);
        cells.push(text.slice(this.#padded ? first : start, this.end));
      }
      if (cells.length > MAX_CELLS) {
        cells.pop();
        this.flaw ??= { kind: 'too-many-cells', breaks: 0 };
      }
      if (this.end === text.length || text.charCodeAt(this.end) !== this.#delimiter) return cells;
    }
  }

  #pastSpaces(text: string, from: number): number {
    let at = from;
    if (this.#delimiter !== SPACE) while (at < text.length && text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  #endOfCell(text: string, from: number): number {
    const delimiter = this.#delimiter;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === LF || code === CR) return at;
    }
    return text.length;
  }

  #quoted(text: string, from: number): string {
    const { breaks } = this;
    let plain = true;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > QUOTE) continue;
      if (code === QUOTE && text[at + 1] !== '"') break;
      if (code === QUOTE) at++;
      if (code === QUOTE || code === CR) plain = false;
      if (code === CR || (code === LF && text.charCodeAt(at - 1) !== CR)) this.breaks++;
    }
    const after = this.#pastSpaces(text, at + 1);
    this.end = this.#endOfCell(text, after);
    if (at === text.length) this.flaw = { kind: 'unclosed-quote', breaks };
    else if (this.end > after) this.flaw ??= { kind: 'text-after-quote', breaks };
    const cell = text.slice(from, at);
    return plain ? cell : unescaped(cell);
  }
}

/**
 * A cell with single quotes, and with LF for each line break, so that it reads the same wherever it
 * was saved. It is copied by hand, because `replace` takes many times the size of a long cell.
 */
function unescaped(cell: string): string {
  const units = Buffer.allocUnsafe(cell.length * 2);
  let size = 0;
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code === QUOTE || (code === CR && cell[at + 1] === '\n')) at++;
    size = units.writeUInt16LE(code === CR ? LF : code, size);
  }
  return units.toString('utf16le', 0, size);
}

/** The offset after the line break at `at`. */
export function pastBreak(text: string, at: number): number {
  return at + (text.charCodeAt(at) === CR && text[at + 1] === '\n' ? 2 : 1);
}

/** Whether a record has nothing in it. Old DOS programs end a file with Ctrl-Z. */
export function isEmptyRecord(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '' || cell === '\x1a');
}
