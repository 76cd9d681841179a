import { accessSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import type { SchemaOptions } from '../src/extraction/schema.ts';
import { messageOf, SpecError } from '../src/spec/errors.ts';
import { fileProblem } from '../src/text/files.ts';
import { isRecord } from '../src/text/own-key.ts';

/** What a plugin gives to `loadSchema`. */
export type Plugin = Pick<SchemaOptions, 'modifiers' | 'transformations'>;

/** `--plugin FILE`. */
export function pluginOption(): Option {
  return new Option('--plugin <file>', 'a module that exports "modifiers" or "transformations"');
}

/** Imports a plugin. It exports `modifiers` and `transformations` by name, or in its default. */
export async function loadPlugin(file: string | undefined): Promise<Plugin> {
  if (file === undefined) return {};
  const exported = await importFile(file);
  const { modifiers, transformations } = { ...Object(exported.default), ...exported };
  const given = [modifiers, transformations].filter((member) => member !== undefined);
  if (given.length > 0 && given.every(isRecord)) return { modifiers, transformations };
  const message =
    'A plugin must export "modifiers" or "transformations", each an object of functions: export const modifiers = { name: (value) => … }.';
  throw new SpecError({ code: 'plugin-failed', file, message });
}

async function importFile(file: string): Promise<Plugin & { default?: unknown }> {
  try {
    accessSync(file);
  } catch (cause) {
    throw new SpecError(fileProblem('read', file, cause), { cause });
  }
  try {
    return await import(pathToFileURL(file).href);
  } catch (cause) {
    const message = `The plugin failed to load: ${messageOf(cause)}`;
    throw new SpecError({ code: 'plugin-failed', file, message }, { cause });
  }
}
