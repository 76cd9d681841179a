import { dirname, isAbsolute, join } from 'node:path';
import {
  type AnyCatalog,
  CATALOG_OPTIONS,
  type CatalogOptions,
  isCatalog,
  loadEntities,
} from '../entity/catalog.ts';
import type { Entity } from '../entity/model.ts';
import { loadSchema, type SchemaOptions } from '../extraction/schema.ts';
import {
  checkOptions,
  invalidOption,
  OBJECT,
  type OptionTable,
  unknownName,
} from '../spec/options.ts';
import { isBlank, type SpecNode } from '../spec/spec-node.ts';
import { SpecReader, type SpecSource } from '../spec/spec-reader.ts';
import { suggest } from '../spec/suggestion.ts';
import { toPath } from '../text/files.ts';
import { getOwn } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { linkStages } from './carrying/link-stages.ts';
import { type Endpoint, type Endpoints, type Relay, type StageTypes, stagesOf } from './model.ts';
import { refuseTwins } from './operation.ts';
import { readEndpoint } from './read-endpoint.ts';
import type { StageContext } from './read-stage.ts';

/** How a relay is loaded. The options of a catalog apply to its `entities`. */
export interface RelayOptions extends CatalogOptions {
  /** Entities to use in place of the relay's `entities`. */
  readonly catalog?: AnyCatalog | undefined;
  /** URLs to use in place of the written ones, by endpoint. One without a path keeps the written path. */
  readonly urls?: Readonly<Record<string, string | URL | undefined>> | undefined;
  /** What `loadSchema` is given for each `schema`: modifiers and transformations. */
  readonly schemas?: SchemaOptions | undefined;
}

const OPTIONS: OptionTable<RelayOptions> = {
  ...CATALOG_OPTIONS,
  catalog: ['a catalog', isCatalog],
  urls: OBJECT,
  schemas: OBJECT,
};
const KEYS = ['entities', 'keys', 'service', 'upstreams'] as const;

type Settings = Partial<Record<(typeof KEYS)[number], SpecNode>>;

/** Loads a `relay.yaml`. The paths in it start at its folder. */
export function loadRelay<Types = StageTypes>(
  file: string | URL,
  options: RelayOptions = {},
): Relay<Types> {
  checkOptions(options, OPTIONS, 'loadRelay');
  const reader = new SpecReader(options);
  const path = toPath(file);
  return readRelay(reader.load(path), dirname(path), reader, options);
}

/** Makes a relay from YAML text or a plain object. The paths in it start at the working folder. */
export function parseRelay<Types = StageTypes>(
  source: SpecSource,
  options: RelayOptions = {},
): Relay<Types> {
  checkOptions(options, OPTIONS, 'parseRelay');
  const reader = new SpecReader(options);
  return readRelay(reader.parse(source), '.', reader, options);
}

function readRelay<Types>(
  root: SpecNode | undefined,
  folder: string,
  reader: SpecReader,
  options: RelayOptions,
): Relay<Types> {
  const settings = reader.settings(root, 'a relay', KEYS);
  const context = stageContext(settings, folder, reader, options);
  const { urls = {} } = options;
  const read = (name: string, node: SpecNode): Endpoint | undefined =>
    readEndpoint(name, node, context, getOwn(urls, name));

  const service = settings.service && read('service', settings.service);
  if (root !== undefined && settings.service === undefined) {
    reader.report(root, 'missing-key', 'A relay needs a "service", with its "url".');
  }
  const entries = reader.entries(settings.upstreams, '"upstreams"');
  const upstreams = entries.flatMap(({ key, value }) => {
    if (key.text !== 'service') return read(key.text, value) ?? [];
    return reader.report(key, 'conflict', 'An upstream cannot be named "service".') ?? [];
  });
  const linked = service && linkStages(service, upstreams, reader);
  if (service !== undefined) refuseTwins([service, ...upstreams], reader);
  reader.finish();
  if (linked === undefined) throw new TypeError('A relay without a service is reported above.');

  const names = ['service', ...upstreams.map(({ name }) => name)];
  for (const name of Object.keys(urls)) {
    if (!names.includes(name)) throw unknownName('endpoint', name, names);
  }
  const entity = (name: string): Entity => entityOf(linked, name);
  return Object.freeze({ ...linked, entity: entity as Relay<Types>['entity'] });
}

function entityOf(relay: Endpoints, name: string): Entity {
  const stages = stagesOf(relay);
  const stage = stages.find((candidate) => candidate.name === name);
  if (stage === undefined)
    throw unknownName(
      'stage',
      name,
      stages.map((known) => known.name),
    );
  if (stage.entity !== undefined) return stage.entity;
  throw invalidOption(`The stage ${quote(name)} has a schema, not an entity.`);
}

function stageContext(
  settings: Settings,
  folder: string,
  reader: SpecReader,
  { catalog: given, urls: _, schemas, ...options }: RelayOptions,
): StageContext {
  const resolve = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  const written = reader.choice(settings.keys, '"keys"', ['snake', 'camel']);
  const location = reader.scalar(settings.entities, '"entities"');
  const catalog: AnyCatalog | undefined =
    given ??
    (location &&
      reader.attempt(() =>
        loadEntities(resolve(location.text), { ...options, keys: options.keys ?? written }),
      ));
  const { limits, onWarning } = options;
  return {
    reader,
    schema: ({ text }) =>
      reader.attempt(() => loadSchema(resolve(text), { limits, onWarning, ...schemas })),
    entity: (name, presenter) => {
      if (catalog === undefined) {
        const message =
          'To name an entity, the relay needs "entities": the folder that holds them.';
        return isBlank(settings.entities) ? reader.report(name, 'missing-key', message) : undefined;
      }
      if (presenter === undefined || catalog.presenters.includes(presenter.text)) {
        return reader.attempt(() => catalog.get(name.text, presenter?.text) as Entity, name);
      }
      const hint = suggest(presenter.text, catalog.presenters);
      const message = `Unknown presenter ${quote(presenter.text)}.${hint}`;
      return reader.report(presenter, 'unknown-name', message);
    },
  };
}
