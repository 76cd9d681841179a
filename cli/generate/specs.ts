import { dirname, resolve } from 'node:path';
import { differsFromBase } from '../../generators/schemas/sources.ts';
import { isFolder, presenterOfFile } from '../../src/entity/language/entity-files.ts';
import type { Entity } from '../../src/entity/model.ts';
import { loadSchema, type Schema } from '../../src/extraction/schema.ts';
import {
  chooseEntities,
  type EntityChoice,
  type EntityFlags,
  namesEntities,
} from '../entity-argument.ts';
import { commonOptions } from '../options.ts';
import { loadPlugin } from '../plugin.ts';

/** What the SPEC arguments come to. */
export interface Specs {
  readonly choices: readonly EntityChoice[];
  /** The chosen entities of all of `choices`. */
  readonly entities: readonly Entity[];
  readonly schemas: readonly Schema[];
}

/** Loads entity files, folders of them and extraction schemas. */
export async function loadSpecs(
  paths: readonly string[],
  flags: EntityFlags & { readonly plugin?: string },
): Promise<Specs> {
  const options = { ...commonOptions(flags), ...(await loadPlugin(flags.plugin)) };
  const distinct = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  const groups = new Map<string, string[]>();
  for (const path of distinct.filter(namesEntities)) {
    const alone = isFolder(path) || presenterOfFile(path) !== undefined;
    const key = alone ? resolve(path) : `${resolve(dirname(path))}/*`;
    groups.set(key, [...(groups.get(key) ?? []), path]);
  }
  const choices = [...groups.values()].map((group) => chooseTogether(group, flags));
  return {
    choices,
    entities: choices.flatMap(({ entities }) => entities),
    schemas: distinct
      .filter((path) => !namesEntities(path))
      .map((path) => loadSchema(path, options)),
  };
}

/** Files of one folder share a catalog, so that an entity which two of them embed is one entity. */
function chooseTogether(paths: readonly string[], flags: EntityFlags): EntityChoice {
  const [first = '', second] = paths;
  if (second === undefined) return chooseEntities(first, flags);
  const { catalog, entities } = chooseEntities(dirname(first), flags);
  if (flags.entity !== undefined) return { catalog, entities };
  const fileOf = ({ name }: Entity): string => resolve(catalog.get(name).place.file ?? '');
  return {
    catalog,
    entities: paths.flatMap((path) =>
      entities.filter((entity) => fileOf(entity) === resolve(path)),
    ),
  };
}

/** The chosen entities, and each presenter's view of those that it changes, by presenter. */
export function viewsOf({ choices }: Specs): ReadonlyMap<string | undefined, readonly Entity[]> {
  const views = new Map<string | undefined, Entity[]>();
  for (const { catalog, entities } of choices) {
    const presented = entities
      .filter(({ presenter }) => presenter === undefined)
      .flatMap(({ name }) => catalog.presenters.map((presenter) => catalog.get(name, presenter)));
    for (const entity of [...entities, ...presented.filter(differsFromBase)])
      views.set(entity.presenter, [...(views.get(entity.presenter) ?? []), entity]);
  }
  return views;
}
