import { accessSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import type { CatalogOptions } from '../src/entity/catalog.ts';
import { loadSchema, type Schema, type SchemaOptions } from '../src/extraction/schema.ts';
import { messageOf, SpecError } from '../src/spec/errors.ts';
import { fileProblem } from '../src/text/files.ts';
import { isRecord } from '../src/text/own-key.ts';
import { type CommonFlags, commonOptions } from './options.ts';

/** The user's own functions, which the library takes as options. */
export type Plugin = Pick<
  SchemaOptions & CatalogOptions,
  'modifiers' | 'transformations' | 'validations'
>;

/** `--plugin FILE`. */
export function pluginOption(): Option {
  return new Option(
    '--plugin <file>',
    'a module that exports "modifiers", "transformations" or "validations"',
  );
}

/** Imports a plugin. It has its tables as named exports, or in its default. */
export async function loadPlugin(file: string | undefined): Promise<Plugin> {
  if (file === undefined) return {};
  const exported = await importFile(file);
  const { modifiers, transformations, validations } = { ...Object(exported.default), ...exported };
  const given = [modifiers, transformations, validations].filter((member) => member !== undefined);
  if (given.length > 0 && given.every(isRecord)) return { modifiers, transformations, validations };
  const message =
    'A plugin must export "modifiers", "transformations" or "validations", each an object of functions: export const modifiers = { name: (value) => … }.';
  throw new SpecError({ code: 'plugin-failed', file, message });
}

/** Loads the extraction schema that an argument names, with the plugin's functions. */
export async function loadSchemaArgument(file: string, flags: CommonFlags): Promise<Schema> {
  const { modifiers, transformations } = await loadPlugin(flags.plugin);
  return loadSchema(file, { ...commonOptions(flags), modifiers, transformations });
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
