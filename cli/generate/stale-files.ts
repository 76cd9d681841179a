import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import type { Files } from '../../generators/schemas/file-names.ts';
import { isFolder } from '../../src/entity/language/entity-files.ts';
import { SpecError } from '../../src/spec/errors.ts';
import type { Limits } from '../../src/spec/limits.ts';
import { decodeText } from '../../src/text/decode.ts';
import { readBytes } from '../../src/text/files.ts';
import type { Output } from './kinds.ts';

// Past this, a diff takes long to find and nobody reads it.
const DIFF_OPTIONS = { context: 3, maxEditLength: 2000 };

/** A report on each file that is missing from a folder or differs there: a line, or a diff. */
export function staleFiles(folder: string, files: Files, limits: Limits): string[] {
  return [...files].flatMap(([name, wanted]) => {
    const path = join(folder, name);
    if (!existsSync(path)) return `${path}  is missing.\n`;
    const found = readText(path, limits);
    if (found === wanted.replaceAll('\r\n', '\n')) return [];
    const diff = createTwoFilesPatch(path, path, found, wanted, 'found', 'generated', DIFF_OPTIONS);
    return diff?.slice(diff.indexOf('---')) ?? `${path}  differs throughout.\n`;
  });
}

/** The files in a folder and its subfolders that look generated, but no longer would be. */
export function leftovers(
  folder: string,
  files: Files,
  recognise: NonNullable<Output['recognise']>,
  limits: Limits,
): string[] {
  if (!existsSync(folder) || !isFolder(folder)) return [];
  const subfolders = namesIn(folder, 'isDirectory');
  const names = [
    ...namesIn(folder, 'isFile'),
    ...subfolders.flatMap((sub) =>
      namesIn(join(folder, sub), 'isFile').map((name) => `${sub}/${name}`),
    ),
  ];
  return names
    .filter((name) => !files.has(name))
    .map((name) => join(folder, name))
    .filter((path) => recognise(basename(path), () => readText(path, limits)));
}

function namesIn(folder: string, kind: 'isFile' | 'isDirectory'): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry[kind]() && !entry.name.startsWith('.') ? entry.name : []))
    .sort();
}

// Git may have checked a file out with Windows line ends.
function readText(file: string, limits: Limits): string {
  return decodeText(readBytes(file, limits, SpecError), { file }).replaceAll('\r\n', '\n');
}
