import { type Files, fileNames } from '../../generators/schemas/file-names.ts';
import { toJsonSchema } from '../../generators/schemas/json-schema/to-json-schema.ts';
import { toSpectiflyJson } from '../../generators/schemas/to-spectifly-json.ts';
import { toTypeScript } from '../../generators/schemas/typescript/to-typescript.ts';
import { toXsd } from '../../generators/schemas/xsd/to-xsd.ts';
import { toXsdFiles } from '../../generators/schemas/xsd/xsd-files.ts';
import { type Dialect, toDot, toSql } from '../../generators/tables/index.ts';
import type { Entity } from '../../src/entity/model.ts';
import { SpecError } from '../../src/spec/errors.ts';
import type { EntityFlags } from '../entity-argument.ts';
import { printWarning } from '../terminal.ts';
import { loadSpecs, type Specs, viewsOf } from './specs.ts';

/** The flags that bear on what is generated. */
export interface KindFlags extends EntityFlags {
  readonly dialect?: Dialect;
  readonly augment: boolean;
  readonly plugin?: string;
}

/** What one run gives: a text for standard output, or files for `--out`. */
export interface Output {
  readonly text: () => string;
  readonly files: () => Files;
  /** Whether a file looks like one of this kind's. Only for kinds whose file names vary. */
  readonly recognise?: ((name: string, read: () => string) => boolean) | undefined;
}

type Kind = (paths: readonly string[], flags: KindFlags) => Promise<Output>;

const WARN = { onWarning: printWarning };
const XSD_START =
  /^<\?xml .*\r?\n<xs:schema xmlns:xs=.* elementFormDefault="qualified">\r?\n {2}<xs:/;
const JSON_SCHEMA_START = /^\{\r?\n {2}"\$schema": ".*2020-12.*",\r?\n {2}"title"/;
const SPECTIFLY_START = /^\{\r?\n {2}"(.*)": \{\r?\n[\s\S]*"required": (true|false)/;

/** Each KIND of `specimen generate`. */
export const KINDS: Readonly<Record<string, Kind>> = {
  xsd: fromSpecs((specs) => ({
    text: () => toXsd(onlyEntities(specs, 'xsd').entities, WARN),
    files: () => byPresenter(onlyEntities(specs, 'xsd'), (view) => toXsdFiles(view, WARN)),
    recognise: (name, read) => name.endsWith('.xsd') && XSD_START.test(read()),
  })),
  'json-schema': fromSpecs((specs) => ({
    text: () => json(toJsonSchema(onlySource(specs), WARN)),
    files: () =>
      byPresenter(specs, (view, presenter) => {
        const stem = fileNames();
        return [...view, ...(presenter === undefined ? specs.schemas : [])].map((source) => [
          `${stem(source)}.schema.json`,
          json(toJsonSchema(source, WARN)),
        ]);
      }),
    recognise: (name, read) => name.endsWith('.schema.json') && JSON_SCHEMA_START.test(read()),
  })),
  'spectifly-json': fromSpecs((specs) => {
    const { entities } = onlyEntities(specs, 'spectifly-json');
    return {
      text: () => json(Object.fromEntries(entities.map(toSpectiflyJson).flatMap(Object.entries))),
      files: () =>
        byPresenter(specs, (view) => {
          const stem = fileNames();
          return view.map((entity) => [`${stem(entity)}.json`, json(toSpectiflyJson(entity))]);
        }),
      recognise: (name, read) =>
        name.endsWith('.json') && name === `${SPECTIFLY_START.exec(read())?.[1]}.json`,
    };
  }),
  sql: fromSpecs(({ entities, schemas }, { dialect }) =>
    oneFile(`${dialect ?? 'schema'}.sql`, toSql([...entities, ...schemas], { dialect })),
  ),
  dot: fromSpecs((specs) => oneFile('schema.dot', diagram(specs))),
  svg: fromSpecs(async (specs) => {
    const dot = diagram(specs);
    const viz = await (await import('@viz-js/viz')).instance();
    return oneFile('schema.svg', viz.renderString(dot, { format: 'svg' }));
  }),
  types: fromSpecs(({ choices, entities, schemas }, { entity, presenter, augment }) => {
    const whole = entity === undefined && presenter === undefined;
    const sources = whole ? choices.map(({ catalog }) => catalog) : entities;
    return oneFile('types.ts', toTypeScript([...sources, ...schemas], { ...WARN, augment }));
  }),
};

function fromSpecs(make: (specs: Specs, flags: KindFlags) => Output | Promise<Output>): Kind {
  return async (paths, flags) => make(await loadSpecs(paths, flags), flags);
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function diagram({ entities, schemas }: Specs): string {
  return toDot([...entities, ...schemas]);
}

function oneFile(name: string, text: string): Output {
  return { text: () => text, files: () => new Map([[name, text]]) };
}

/** The files of the base at the top, and those of each presenter in a folder of its name. */
function byPresenter(
  specs: Specs,
  write: (view: readonly Entity[], presenter?: string) => Iterable<readonly [string, string]>,
): Files {
  const views = new Map(viewsOf(specs));
  if (specs.schemas.length > 0) views.set(undefined, views.get(undefined) ?? []);
  return new Map(
    [...views].flatMap(([presenter, view]) =>
      [...write(view, presenter)].map(
        ([name, text]) => [presenter === undefined ? name : `${presenter}/${name}`, text] as const,
      ),
    ),
  );
}

function onlyEntities(specs: Specs, kind: string): Specs {
  const [schema] = specs.schemas;
  if (schema === undefined) return specs;
  const message = `"${kind}" is made from entities, and this is an extraction schema. Give an .entity file, or a folder of them.`;
  throw new SpecError({ code: 'invalid-option', file: schema.place.file, message });
}

function onlySource({ entities, schemas }: Specs): Parameters<typeof toJsonSchema>[0] {
  const [schema, second = entities[0]] = schemas;
  if (schema === undefined || second === undefined) return schema ?? entities;
  const message = 'An extraction schema needs a JSON Schema of its own. Write them with --out DIR.';
  throw new SpecError({ code: 'invalid-option', file: schema.place.file, message });
}
