import { createReadStream, statSync } from 'node:fs';
import { extract, obstacleOf, streamBatches } from '../src/extraction/extract.ts';
import type { ExtractOptions } from '../src/extraction/options.ts';
import type { Row } from '../src/extraction/rows/row-schema.ts';
import type { Schema } from '../src/extraction/schema.ts';
import { withObstacle } from '../src/extraction/streaming.ts';
import { soleArray } from '../src/extraction/tree/stream-plan.ts';
import type { Tree } from '../src/extraction/tree/tree-schema.ts';
import { DataError } from '../src/spec/errors.ts';
import { resolveLimits } from '../src/spec/limits.ts';
import { fileProblem } from '../src/text/files.ts';
import { getOwn } from '../src/text/own-key.ts';
import { readInput } from './read-input.ts';
import { showProgress } from './terminal.ts';

// Read whole, a file's errors come with an excerpt, and before any output.
const SMALL_FILE = 1024 * 1024;

/**
 * The records of one file, or of standard input for `-`: its rows, the items of a tree schema's one
 * array, or else its whole tree. Large input is streamed if the schema allows.
 */
export async function* recordsOf(
  schema: Schema,
  file: string,
  given: ExtractOptions,
): AsyncGenerator<readonly unknown[]> {
  const options = { ...given, file: file === '-' ? undefined : file };
  const obstacle = obstacleOf(schema, options);
  if (obstacle === undefined && options.explain === undefined && !isSmall(file)) {
    return yield* streamBatches(schema, chunksOf(file), options);
  }
  const bytes = await readInput(file, resolveLimits(options.limits)).catch((error: unknown) => {
    throw withObstacle(error, obstacle);
  });
  if (schema.kind === 'rows') return yield extract<Row[]>(schema, bytes, options);
  const tree = extract<Tree>(schema, bytes, options);
  const array = soleArray(schema);
  yield array === undefined ? [tree] : ((getOwn(tree, array.name) ?? []) as unknown[]);
}

function isSmall(file: string): boolean {
  try {
    const stats = file === '-' ? undefined : statSync(file);
    return stats?.isFile() === true && stats.size <= SMALL_FILE;
  } catch (cause) {
    throw new DataError(fileProblem('read', file, cause), { cause });
  }
}

async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    const source: AsyncIterable<Buffer> = file === '-' ? process.stdin : createReadStream(file);
    for await (const chunk of source) {
      size += chunk.length;
      showProgress(() => `${file}: ${Math.round(size / 1e6)} MB read`);
      yield chunk;
    }
  } catch (cause) {
    throw new DataError(fileProblem('read', file, cause), { cause });
  }
}
