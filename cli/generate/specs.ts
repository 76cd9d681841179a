import { dirname, resolve } from 'node:path';
import { differsFromBase } from '../../generators/schemas/sources.ts';
import type { CatalogOptions } from '../../src/entity/catalog.ts';
import { isFolder, presenterOfFile } from '../../src/entity/language/entity-files.ts';
import type { Entity } from '../../src/entity/model.ts';
import { loadSchema, type Schema } from '../../src/extraction/schema.ts';
import { loadRelay } from '../../src/relay/load-relay.ts';
import type { Relay } from '../../src/relay/model.ts';
import { SpecReader } from '../../src/spec/spec-reader.ts';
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
  readonly relays: readonly Relay[];
}

/** A sort of spec. */
export type SpecKind = 'entities' | 'schemas' | 'relays';

/** Loads entity files, folders of them, extraction schemas and relays. */
export async function loadSpecs(paths: readonly string[], flags: EntityFlags): Promise<Specs> {
  const options = commonOptions(flags);
  const { validations, ...plugin } = await loadPlugin(flags.plugin);
  const distinct = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  const choices = groupSiblings(distinct.filter(namesEntities)).map((group) =>
    chooseTogether(group, flags, { validations }),
  );
  const others = distinct.filter((path) => !namesEntities(path));
  const relays = others.filter((path) => holdsRelay(path, flags));
  return {
    choices,
    entities: choices.flatMap(({ entities }) => entities),
    schemas: others
      .filter((path) => !relays.includes(path))
      .map((path) => loadSchema(path, { ...options, ...plugin })),
    relays: relays.map((path) =>
      loadRelay(path, { ...options, keys: flags.keys, validations, schemas: plugin }),
    ),
  };
}

// The file's problems are reported when it is loaded as what it is.
function holdsRelay(path: string, { limit }: EntityFlags): boolean {
  const root = new SpecReader({ limits: limit }).load(path);
  const has = (key: string): boolean => root?.kind === 'map' && root.entries.has(key);
  return ['service', 'upstreams', 'entities'].some(has) && !['schemas', 'fields'].some(has);
}

function groupSiblings(paths: readonly string[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const alone = isFolder(path) || presenterOfFile(path) !== undefined;
    const key = alone ? resolve(path) : `${resolve(dirname(path))}/*`;
    groups.set(key, [...(groups.get(key) ?? []), path]);
  }
  return [...groups.values()];
}

/** Files of one folder share a catalog, so that an entity which two of them embed is one entity. */
function chooseTogether(
  paths: readonly string[],
  flags: EntityFlags,
  options: CatalogOptions,
): EntityChoice {
  const [first = '', second] = paths;
  if (second === undefined) return chooseEntities(first, flags, options);
  const { catalog, entities } = chooseEntities(dirname(first), flags, options);
  if (flags.entity !== undefined) return { catalog, entities };
  const fileOf = ({ name }: Entity): string => resolve(catalog.get(name).place.file ?? '');
  return {
    catalog,
    entities: paths.flatMap((path) =>
      entities.filter((entity) => fileOf(entity) === resolve(path)),
    ),
  };
}

/** The chosen entities that can be a whole message. With a presenter, those that it changes. */
export function messagesOf({ entities }: Pick<Specs, 'entities'>): readonly Entity[] {
  return entities.some(differsFromBase) ? entities.filter(differsFromBase) : entities;
}

/** The chosen entities, and each presenter's view of those that it changes, by presenter. */
export function viewsOf({ choices }: Specs): ReadonlyMap<string | undefined, readonly Entity[]> {
  const views = new Map<string | undefined, Entity[]>();
  for (const { catalog, entities } of choices) {
    const presented = entities
      .filter(({ presenter }) => presenter === undefined)
      .flatMap(({ name }) => catalog.presenters.map((presenter) => catalog.get(name, presenter)));
    for (const entity of [...messagesOf({ entities }), ...presented.filter(differsFromBase)])
      views.set(entity.presenter, [...(views.get(entity.presenter) ?? []), entity]);
  }
  return views;
}
