import {
  checkOptions,
  invalidOption,
  LOAD_OPTIONS,
  type OptionTable,
  oneOf,
  unknownName,
} from '../spec/options.ts';
import { type LoadOptions, SpecReader, type SpecSource } from '../spec/spec-reader.ts';
import { foldName, nearestName } from '../spec/suggestion.ts';
import { toPath } from '../text/files.ts';
import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { ENTITY_KEYS } from './language/definition.ts';
import { isEntityFile, shelveFiles } from './language/entity-files.ts';
import { Library, type Shelved } from './language/library.ts';
import type { KeyStyle } from './language/mapping.ts';
import { buildView } from './language/view.ts';
import type { Entity, EntityValue, ValidationTest } from './model.ts';

/**
 * The types of entities, by name: `{ base: Order; presenters: { received: OrderReceived } }`.
 * The file that `specimen generate types` writes adds to this interface.
 */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be augmented.
export interface EntityTypes {}

type Lookup<Table, Key> = Key extends keyof Table ? Table[Key] : undefined;

type TypeOf<Types, Name, Presenter> = (
  Presenter extends string
    ? Lookup<Lookup<Lookup<Types, Name>, 'presenters'>, Presenter>
    : Lookup<Lookup<Types, Name>, 'base'>
) extends infer Found
  ? Found extends undefined
    ? EntityValue
    : Found
  : never;

/** A set of entities that may name each other, with their presenters. */
export interface Catalog<Types = EntityTypes> {
  /** The names of the entities. That of a file which was loaded on its own comes first. */
  readonly names: readonly string[];
  readonly presenters: readonly string[];
  /** An entity, as its own file or a presenter has it. Throws `SpecError` for an unknown name. */
  get<
    Name extends (keyof Types & string) | (string & {}),
    Presenter extends string | undefined = undefined,
  >(name: Name, presenter?: Presenter): Entity<TypeOf<Types, Name, Presenter>>;
}

/** A catalog, whatever its types. */
export interface AnyCatalog extends Pick<Catalog, 'names' | 'presenters'> {
  get(name: string, presenter?: string): Entity<unknown>;
}

/** How a catalog is loaded. */
export interface CatalogOptions extends LoadOptions {
  /** The keys of values: `created_at` (the default) or `createdAt`. */
  readonly keys?: KeyStyle | undefined;
  /** Tests for the user's own validation sentences, by sentence. */
  readonly validations?: Readonly<Record<string, ValidationTest>> | undefined;
}

/** What `parseEntities` takes after its sources. */
export interface ParseEntitiesOptions extends CatalogOptions {
  /** The sources of each presenter, by its name. */
  readonly presenters?: Readonly<Record<string, SpecSource | readonly SpecSource[]>> | undefined;
}

/** The expectations of `CatalogOptions`. */
export const CATALOG_OPTIONS: OptionTable<CatalogOptions> = {
  ...LOAD_OPTIONS,
  keys: oneOf('snake', 'camel'),
  validations: [
    'an object with a function for each sentence',
    (value) => isRecord(value) && Object.values(value).every((test) => typeof test === 'function'),
  ],
};

const PARSE_OPTIONS: OptionTable<ParseEntitiesOptions> = {
  ...CATALOG_OPTIONS,
  presenters: ['an object with the sources of each presenter by its name', isRecord],
};

/** Whether a value came from `loadEntities` or `parseEntities`. */
export function isCatalog(value: unknown): value is AnyCatalog {
  return isRecord(value) && typeof value.get === 'function' && Array.isArray(value.presenters);
}

/** Loads a folder of `*.entity` files, or one file and the siblings that it needs. */
export function loadEntities<Types = EntityTypes>(
  dirOrFile: string | URL,
  options: CatalogOptions = {},
): Catalog<Types> {
  checkOptions(options, CATALOG_OPTIONS, 'loadEntities');
  const reader = new SpecReader(options);
  return buildCatalog(shelveFiles(toPath(dirOrFile), reader.limits), reader, options);
}

/** Makes a catalog from YAML texts or plain objects, one for each entity. Options may come last. */
export function parseEntities<Types = EntityTypes>(
  ...sources: readonly SpecSource[] | readonly [...SpecSource[], ParseEntitiesOptions]
): Catalog<Types> {
  const last = sources.at(-1);
  const hasOptions = sources.length > 1 && (last === undefined || isOptions(last));
  const options = ((hasOptions && last) || {}) as ParseEntitiesOptions;
  checkOptions(options, PARSE_OPTIONS, 'parseEntities');
  const shelf = [
    ...shelve(hasOptions ? sources.slice(0, -1) : sources),
    ...Object.entries(options.presenters ?? {}).flatMap(([name, views]) =>
      shelve([views].flat(), name),
    ),
  ];
  return buildCatalog(shelf, new SpecReader(options), options);
}

/** Whether an argument is meant as options, be they misspelt. An entity has settings below its name. */
function isOptions(value: unknown): boolean {
  if (!isRecord(value)) return false;
  return Object.entries(value).every(([key, member]) => {
    if (!isRecord(member)) return true;
    const hasSettings = ENTITY_KEYS.some((setting) => setting in member);
    return !hasSettings && nearestName(key, Object.keys(PARSE_OPTIONS)) !== undefined;
  });
}

function shelve(sources: readonly unknown[], presenter?: string): Shelved[] {
  if (sources.length === 0) throw invalidOption('parseEntities needs the source of an entity.');
  return sources.map((source) => {
    const isYaml = typeof source === 'string' && (source.includes('\n') || !isEntityFile(source));
    if (isYaml || isRecord(source))
      return { presenter, read: (reader) => reader.parse(source as SpecSource) };
    const remedy = Array.isArray(source)
      ? 'Spread the list: parseEntities(...sources).'
      : 'For a file, use loadEntities.';
    throw invalidOption(
      `Expected an entity as YAML text or a plain object, not ${quote(source)}. ${remedy}`,
    );
  });
}

function buildCatalog<Types>(
  shelf: readonly Shelved[],
  reader: SpecReader,
  { keys = 'snake', validations = {} }: CatalogOptions,
): Catalog<Types> {
  const library = new Library(shelf, reader);
  const context = { reader, keys, validations };
  const viewsOf = (
    names: readonly string[],
  ): Map<string | undefined, ReadonlyMap<string, Entity>> =>
    new Map(
      [undefined, ...library.presenters].map((presenter) => [
        presenter,
        buildView(library, names, presenter, context),
      ]),
    );

  // A presenter may lead to a sibling that the base does not, and every view must have them all.
  let views = viewsOf(library.roots);
  let names = namesIn(views);
  while ([...views.values()].some(({ size }) => size < names.length)) {
    views = viewsOf(names);
    names = namesIn(views);
  }
  reader.finish();

  const get = (name: string, presenter?: string): Entity => {
    const view = views.get(presenter);
    if (view === undefined) throw unknownName('presenter', presenter, library.presenters);
    const entity = view.get(foldName(String(name)));
    if (entity === undefined) throw unknownName('entity', name, names);
    return entity;
  };
  return Object.freeze({
    names,
    presenters: library.presenters,
    get: get as Catalog<Types>['get'],
  });
}

function namesIn(views: ReadonlyMap<unknown, ReadonlyMap<string, Entity>>): string[] {
  return [
    ...new Set([...views.values()].flatMap((view) => [...view.values()].map(({ name }) => name))),
  ];
}
