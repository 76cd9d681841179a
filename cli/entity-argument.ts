import { Option } from 'commander';
import { outermost } from '../generators/schemas/sources.ts';
import { type Catalog, type CatalogOptions, loadEntities } from '../src/entity/catalog.ts';
import { isEntityFile, isFolder, presenterOfFile } from '../src/entity/language/entity-files.ts';
import type { KeyStyle } from '../src/entity/language/mapping.ts';
import type { Entity } from '../src/entity/model.ts';
import { SpecError } from '../src/spec/errors.ts';
import { listNames } from '../src/spec/suggestion.ts';
import { type CommonFlags, commonOptions } from './options.ts';

/** The flags that choose among entities. */
export interface EntityFlags extends CommonFlags {
  readonly entity?: string;
  readonly presenter?: string;
  readonly keys?: KeyStyle;
}

/** What a SPEC argument and its flags come to. */
export interface EntityChoice {
  readonly catalog: Catalog;
  /** The one named by `--entity`, else the one of the file, else all of the folder. */
  readonly entities: readonly Entity[];
}

/** `--entity`, `--presenter` and `--keys`. */
export function entityOptions(): readonly Option[] {
  return [
    new Option('--entity <name>', 'the entity to use, where SPEC is a folder'),
    new Option('--presenter <name>', 'the presenter to see it through'),
    new Option('--keys <style>', 'JSON keys as created_at (the default) or createdAt').choices([
      'snake',
      'camel',
    ]),
  ];
}

/** Whether SPEC means entities. Any other file is an extraction schema. */
export function namesEntities(spec: string): boolean {
  return isFolder(spec) || isEntityFile(spec);
}

/** Loads the entities that SPEC and the flags choose. */
export function chooseEntities(
  spec: string,
  flags: EntityFlags,
  options: CatalogOptions = {},
): EntityChoice {
  const catalog = loadEntities(spec, { ...commonOptions(flags), keys: flags.keys, ...options });
  const folder = isFolder(spec);
  const presenter = flags.presenter ?? (folder ? undefined : presenterOfFile(spec));
  const names =
    flags.entity === undefined ? catalog.names.slice(0, folder ? undefined : 1) : [flags.entity];
  return { catalog, entities: names.map((name) => catalog.get(name, presenter)) };
}

/** The one entity that SPEC and the flags choose. Of several, the only one that none embeds. */
export function chooseEntity(spec: string, flags: EntityFlags, options?: CatalogOptions): Entity {
  const { entities } = chooseEntities(spec, flags, options);
  const [only, second] = outermost(entities);
  if (only !== undefined && second === undefined) return only;
  const message = `Choose an entity with --entity NAME. There are: ${listNames(entities.map(({ name }) => name))}.`;
  throw new SpecError({ code: 'invalid-option', file: spec, message });
}
