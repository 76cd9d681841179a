import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SpecError } from '../../spec/errors.ts';
import type { Limits } from '../../spec/limits.ts';
import { SpecReader } from '../../spec/spec-reader.ts';
import { fileProblem } from '../../text/files.ts';
import { quote } from '../../text/quote.ts';
import type { Shelved } from './library.ts';

const ENTITY_EXTENSION = '.entity';
const PRESENTERS = 'presenters';

/** The specs at a path: all in a folder, or one file with its siblings to be read as needed. */
export function shelveFiles(path: string, limits: Limits): readonly Shelved[] {
  if (isFolder(path)) return shelveFolder(path);
  const presenter = presenterOfFile(path);
  const folder = presenter === undefined ? dirname(path) : join(dirname(path), '..', '..');
  const siblings = filesOfCatalog(folder)
    .filter(({ file }) => resolve(file) !== resolve(path))
    .map(
      ({ file, presenter }): Shelved => ({
        presenter,
        onlyFor: peekName(file, limits),
        read: (reader) => reader.load(file),
      }),
    );
  return [{ presenter, read: (reader) => reader.load(path) }, ...siblings];
}

function shelveFolder(folder: string): readonly Shelved[] {
  const files = filesOfCatalog(folder);
  const [first] = files;
  if (first === undefined) {
    const other = list(folder).find((name) => /\.ya?ml$/i.test(name));
    const hint =
      other === undefined
        ? ''
        : ` Name any other spec by its file, such as ${join(folder, other)}.`;
    const message = `This folder has no *${ENTITY_EXTENSION} file.${hint}`;
    throw new SpecError({ code: 'unreadable-file', file: folder, message });
  }
  // Read as entities of their own, a presenter's files would lose all that they inherit.
  const [presenter, home] = [presenterOfFile(first.file), join(folder, '..', '..')];
  if (presenter !== undefined && list(home).some(isEntityFile)) {
    const message = `This is the folder of a presenter. Load ${quote(home)}, and choose the presenter ${quote(presenter)}.`;
    throw new SpecError({ code: 'invalid-option', file: folder, message });
  }
  return files.map(({ file, presenter }) => ({ presenter, read: (reader) => reader.load(file) }));
}

/** Whether a path is named as that of an entity. */
export function isEntityFile(path: string): boolean {
  return path.toLowerCase().endsWith(ENTITY_EXTENSION);
}

/** The presenter that a file belongs to, by its place: `presenters/NAME/x.entity`. */
export function presenterOfFile(file: string): string | undefined {
  const folder = dirname(resolve(file));
  return basename(dirname(folder)) === PRESENTERS ? basename(folder) : undefined;
}

/** Whether a path is a folder. One that is not there is a `SpecError`. */
export function isFolder(path: string): boolean {
  return reading(path, () => statSync(path).isDirectory());
}

function filesOfCatalog(folder: string): { file: string; presenter: string | undefined }[] {
  const root = join(folder, PRESENTERS);
  const presenters =
    list(folder).includes(PRESENTERS) && isFolder(root)
      ? list(root).filter((name) => isFolder(join(root, name)))
      : [];
  return [undefined, ...presenters].flatMap((presenter) => {
    const home = presenter === undefined ? folder : join(root, presenter);
    return list(home)
      .filter(isEntityFile)
      .map((name) => ({ file: join(home, name), presenter }));
  });
}

// Editors and macOS leave hidden files beside the real ones.
function list(folder: string): string[] {
  return reading(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .sort();
}

/** The entity in a file, whose problems matter only if it is needed. If broken, go by its name. */
function peekName(file: string, limits: Limits): string {
  const root = new SpecReader({ limits }).load(file);
  const [name] = root?.kind === 'map' ? root.entries.keys() : [];
  return name ?? basename(file, ENTITY_EXTENSION);
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new SpecError(fileProblem('read', path, cause), { cause });
  }
}
