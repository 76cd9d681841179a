import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, type Problem, type SpecimenError } from '../spec/errors.ts';
import { type Limits, limitProblem } from '../spec/limits.ts';
import { invalidOption } from '../spec/options.ts';
import { quote } from './quote.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** The path that a path or a file URL names. Below the working folder, a URL's is relative. */
export function toPath(location: string | URL): string {
  if (typeof location === 'string' ? location.includes('\n') : !(location instanceof URL)) {
    throw invalidOption(
      `Expected a path or a file URL, not ${quote(location)}. For YAML text or an object, use the loader's parse… function.`,
    );
  }
  if (typeof location === 'string' && !location.startsWith('file:')) return location;
  const path = pathOfUrl(location);
  const short = relative(process.cwd(), path);
  return short.startsWith('..') || isAbsolute(short) ? path : short || '.';
}

function pathOfUrl(url: string | URL): string {
  try {
    return fileURLToPath(url);
  } catch {
    // Not quoted, as a URL may hold a password.
    throw invalidOption('Expected a path or the URL of a local file. Nothing is fetched.');
  }
}

/** The problem behind a failed file operation, in plain words. */
export function fileProblem(action: 'read' | 'write', file: string, cause: unknown): Problem {
  const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
  const code = action === 'read' ? 'unreadable-file' : 'unwritable-file';
  return { code, file, message: `Cannot ${action} this file: ${reason}.` };
}

/** A file's bytes, within the size limit. `Failure` says whether it is a spec or data. */
export function readBytes(
  file: string,
  limits: Limits,
  Failure: new (problem: Problem, options?: ErrorOptions) => SpecimenError,
): Buffer {
  let bytes: Buffer | undefined;
  try {
    const descriptor = openSync(file, 'r');
    try {
      bytes = readAtMost(descriptor, limits.size);
    } finally {
      closeSync(descriptor);
    }
  } catch (cause) {
    throw new Failure(fileProblem('read', file, cause), { cause });
  }
  if (bytes === undefined) throw new Failure(limitProblem('size', limits, 'The file', { file }));
  return bytes;
}

function readAtMost(descriptor: number, size: number): Buffer | undefined {
  const stats = fstatSync(descriptor);
  if (stats.isFile()) return stats.size > size ? undefined : readFileSync(descriptor);
  // A pipe does not tell its size.
  const chunks: Buffer[] = [];
  for (let total = 0; total <= size; ) {
    const chunk = Buffer.allocUnsafe(65_536);
    const count = readSync(descriptor, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return undefined;
}
