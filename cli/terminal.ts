import { once } from 'node:events';
import { distinctWarnings, type WarningHandler } from '../src/spec/warnings.ts';

const BLOCK_LENGTH = 65_536;
const PROGRESS_INTERVAL_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

let progressShownAt = Date.now();
let progressVisible = false;

/** Writes a result to standard output, and waits while its reader is behind. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

/** Prints many small pieces in large blocks. What came before a failure is still printed. */
export async function printAll(
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string>,
): Promise<void> {
  let block = '';
  try {
    for await (const piece of pieces) {
      if (typeof piece === 'string') block += piece;
      if (typeof piece === 'string' && block.length < BLOCK_LENGTH) continue;
      await print(block);
      block = '';
      if (typeof piece !== 'string') await print(piece);
    }
  } finally {
    clearProgress();
    await print(block);
  }
}

/** Writes a line that is no result to standard error. */
export function tell(line: string): void {
  clearProgress();
  process.stderr.write(`${line}\n`);
}

/** Prints each distinct warning once. */
export const printWarning: WarningHandler = distinctWarnings((text) => tell(`warning: ${text}`));

/** Shows how far long work has come, on a terminal only. Cheap enough to call for every record. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || Date.now() - progressShownAt < PROGRESS_INTERVAL_MS) return;
  progressShownAt = Date.now();
  progressVisible = true;
  process.stderr.write(CLEAR_LINE + describe());
}

/** Takes the progress line away. */
export function clearProgress(): void {
  if (progressVisible) process.stderr.write(CLEAR_LINE);
  progressVisible = false;
}
