import type { Place } from '../spec/errors.ts';

const EXCERPT_WIDTH = 100;

/** Gives the place of an offset in a text. The carets of its excerpt cover `length` characters. */
export type Locator = (offset: number, length?: number) => Place;

/** A locator for `text`. It costs nothing until first used, and little from then on. */
export function locator(text: string, file?: string): Locator {
  let starts: number[] | undefined;
  return (offset, length = 1) => {
    starts ??= lineStarts(text);
    const index = lastAtOrBefore(starts, offset);
    const start = starts[index] ?? 0;
    const source = text.slice(start, starts[index + 1]);
    const [line, column] = [index + 1, offset - start + 1];
    return { file, line, column, excerpt: excerpt(source, line, column, length) };
  };
}

/** One line of source with carets below it. A long line is cut around the column. */
export function excerpt(source: string, line: number, column: number, length: number): string {
  const from = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0;
  // Control characters would shift the carets, or drive the terminal.
  const shown = source
    .slice(from, from + EXCERPT_WIDTH)
    .replace(/\p{Cc}/gu, ' ')
    .trimEnd();
  const before = column - 1 - from;
  const carets = '^'.repeat(Math.max(1, Math.min(length, shown.length - before)));
  const gutter = String(line).padStart(4);
  return `${gutter} | ${shown}\n${' '.repeat(gutter.length)} | ${' '.repeat(before)}${carets}`;
}

function lineStarts(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

function lastAtOrBefore(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ascending[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
