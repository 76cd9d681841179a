/** Pieces of text are joined in groups: one by one they make a rope many times their size. */
export const MOST_PIECES = 4096;

/** Makes one text of any number of pieces, in little more memory than the text itself. */
export class TextJoiner {
  readonly #pieces: string[] = [];
  #joined = '';

  add(piece: string): void {
    if (this.#pieces.push(piece) === MOST_PIECES) this.#joined += this.#pieces.splice(0).join('');
  }

  get text(): string {
    return this.#joined + this.#pieces.join('');
  }
}
