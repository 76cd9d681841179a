import { quote } from '../../text/quote.ts';
import { ILLEGAL_CHARACTER, normalizeLineEnds, SHORTEST_VIEW } from './characters.ts';
import type { CodeUnits } from './code-units.ts';
import { nameEnd } from './names.ts';
import type { SourceWindow } from './source-window.ts';

/** What the reader of a token gives in place of an index, if the stretch ends within the token. */
export const UNFINISHED = -1;

/** The text that is being read, a part of a document or an entity's, and the faults in it. */
export class Stretch {
  readonly text: string;
  readonly codes: CodeUnits;
  /** The offset of the text or, for an entity's text, of the reference to it. */
  readonly start: number;
  readonly inEntity: boolean;
  readonly #source: SourceWindow;

  constructor(
    source: SourceWindow,
    text: string,
    codes: CodeUnits,
    start: number,
    inEntity = false,
  ) {
    this.#source = source;
    this.text = text;
    this.codes = codes;
    this.start = start;
    this.inEntity = inEntity;
  }

  /** Where an index is in the document. */
  offset(index: number): number {
    return this.inEntity ? this.start : this.start + index;
  }

  /** The text between two indexes. A stream's is a copy, or each kept value would hold a chunk. */
  slice(from: number, to: number): string {
    const part = this.text.slice(from, to);
    return this.#source.whole || to - from < SHORTEST_VIEW ? part : ` ${part}`.slice(1);
  }

  /** `slice` for text that may hold characters which XML does not allow. */
  legal(from: number, to: number): string {
    const text = this.slice(from, to);
    const at = text.search(ILLEGAL_CHARACTER);
    if (at === -1) return text;
    const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
    return this.fail(from + at, `XML does not allow the character U+${code}. Remove it.`);
  }

  /** `legal` with line feeds for line ends. An entity's were changed when it was declared. */
  content(from: number, to: number): string {
    const text = this.legal(from, to);
    return this.inEntity ? text : normalizeLineEnds(text);
  }

  /** Refuses the character at an index, unless the stretch ends there. */
  expected(index: number, expected: string): number {
    if (index >= this.text.length) return UNFINISHED;
    return this.fail(index, `Expected ${expected}, found ${quote(this.text[index])}.`);
  }

  /** Refuses what stands where a name should, unless the stretch ends within it. */
  expectedName(from: number, expected: string): number {
    const to = nameEnd(this.codes, from);
    if (to === this.text.length) return UNFINISHED;
    const found = this.text.slice(from, Math.max(to, from + 1));
    return this.fail(from, `Expected ${expected}, found ${quote(found)}.`, found.length);
  }

  fail(index: number, message: string, length?: number): never {
    throw this.#source.malformed(this.offset(index), message, length);
  }
}
