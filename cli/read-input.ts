import { DataError } from '../src/spec/errors.ts';
import { type Limits, limitProblem } from '../src/spec/limits.ts';
import { readBytes } from '../src/text/files.ts';

/** The whole of a file argument, within the size limit. `-` is standard input. */
export async function readInput(file: string, limits: Limits): Promise<Buffer> {
  if (file !== '-') return readBytes(file, limits, DataError);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limits.size) throw new DataError(limitProblem('size', limits, 'The input'));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
