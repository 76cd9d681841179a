import { type Files, fileNames } from '../../generators/schemas/file-names.ts';
import { toJsonSchema } from '../../generators/schemas/json-schema/to-json-schema.ts';
import { toOpenApi } from '../../generators/schemas/openapi/to-openapi.ts';
import { toSpectiflyJson } from '../../generators/schemas/to-spectifly-json.ts';
import { toTypeScript } from '../../generators/schemas/typescript/to-typescript.ts';
import { toXsd } from '../../generators/schemas/xsd/to-xsd.ts';
import { toXsdFiles } from '../../generators/schemas/xsd/xsd-files.ts';
import type { Dialect } from '../../generators/tables/sql/dialect.ts';
import { toDot } from '../../generators/tables/to-dot.ts';
import { toSql } from '../../generators/tables/to-sql.ts';
import type { Entity } from '../../src/entity/model.ts';
import { snakeName } from '../../src/entity/names.ts';
import type { Schema } from '../../src/extraction/schema.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { invalidOption } from '../../src/spec/options.ts';
import type { EntityFlags } from '../entity-argument.ts';
import { printWarning } from '../terminal.ts';
import { messagesOf, type SpecKind, type Specs, viewsOf } from './specs.ts';

/** The flags that bear on what is generated. */
export interface KindFlags extends EntityFlags {
  readonly dialect?: Dialect;
  readonly augment: boolean;
  readonly only?: string;
}

/** What one run gives: a text for standard output, or files for `--out`. */
export interface Output {
  readonly text: () => string;
  readonly files: () => Files;
  /** Whether a file looks like one of this kind's. Only for kinds whose file names vary. */
  readonly recognise?: ((name: string, read: () => string) => boolean) | undefined;
}

/** One KIND of `specimen generate`. */
export interface Kind {
  /** The specs that it is made from. */
  readonly takes: readonly SpecKind[];
  readonly make: (specs: Specs, flags: KindFlags) => Output | Promise<Output>;
}

const WARN = { onWarning: printWarning };
const XSD_START =
  /^<\?xml .*\r?\n<xs:schema xmlns:xs=.* elementFormDefault="qualified">\r?\n {2}<xs:/;
const JSON_SCHEMA_START = /^\{\r?\n {2}"\$schema": ".*2020-12.*",\r?\n {2}"title"/;
const SPECTIFLY_START = /^\{\r?\n {2}"(.*)": \{\r?\n[\s\S]*"required": (true|false)/;

/** Each KIND, by its name. */
export const KINDS: Readonly<Record<string, Kind>> = {
  xsd: {
    takes: ['entities'],
    make: (specs) => ({
      text: () => toXsd(messagesOf(specs), WARN),
      files: () => byPresenter(specs, (view) => toXsdFiles(view, WARN)),
      recognise: (name, read) => name.endsWith('.xsd') && XSD_START.test(read()),
    }),
  },
  'json-schema': {
    takes: ['entities', 'schemas'],
    make: (specs) => ({
      text: () => json(toJsonSchema(onlySource(specs), WARN)),
      files: () =>
        byPresenter(specs, (view, presenter) =>
          fileForEach(
            [...view, ...(presenter === undefined ? specs.schemas : [])],
            '.schema.json',
            (source) => toJsonSchema(source, WARN),
          ),
        ),
      recognise: (name, read) => name.endsWith('.schema.json') && JSON_SCHEMA_START.test(read()),
    }),
  },
  'spectifly-json': {
    takes: ['entities'],
    make: (specs) => ({
      text: () => json(describeTogether(specs)),
      files: () => byPresenter(specs, (view) => fileForEach(view, '.json', toSpectiflyJson)),
      recognise: (name, read) =>
        name.endsWith('.json') && name === `${SPECTIFLY_START.exec(read())?.[1]}.json`,
    }),
  },
  sql: {
    takes: ['entities', 'schemas'],
    make: ({ entities, schemas }, { dialect }) =>
      oneFile(`${dialect ?? 'schema'}.sql`, toSql([...entities, ...schemas], { dialect })),
  },
  dot: { takes: ['entities', 'schemas'], make: (specs) => oneFile('schema.dot', diagram(specs)) },
  svg: {
    takes: ['entities', 'schemas'],
    make: async (specs) => {
      const viz = await (await import('@viz-js/viz')).instance();
      // Graphviz measures text as Times, and where that is missing the usual fallback is wider.
      const svg = viz.renderString(diagram(specs), { format: 'svg' });
      return oneFile(
        'schema.svg',
        svg.replaceAll(' font-family="Times,serif"', ' font-family="Times,Liberation Serif,serif"'),
      );
    },
  },
  types: {
    takes: ['entities', 'schemas', 'relays'],
    make: ({ choices, entities, schemas, relays }, { entity, presenter, augment }) => {
      const whole = entity === undefined && presenter === undefined;
      const sources = [
        ...(whole ? choices.map(({ catalog }) => catalog) : entities),
        ...schemas,
        ...relays,
      ];
      return oneFile('types.ts', toTypeScript(sources, { ...WARN, augment }));
    },
  },
  openapi: {
    takes: ['relays'],
    make: ({ relays: [relay, second] }, { only }) => {
      if (relay === undefined || second !== undefined)
        throw invalidOption('"openapi" takes one relay at a time.');
      const name = only === undefined ? 'openapi.json' : `${snakeName(only)}.openapi.json`;
      return oneFile(name, json(toOpenApi(relay, { ...WARN, only })));
    },
  },
};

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
  write: (view: readonly Entity[], presenter?: string) => Files,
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

function fileForEach<Source extends Entity | Schema>(
  sources: readonly Source[],
  extension: string,
  describe: (source: Source) => unknown,
): Files {
  const stem = fileNames();
  return new Map(sources.map((source) => [stem(source) + extension, json(describe(source))]));
}

function describeTogether({ entities }: Specs): Record<string, unknown> {
  const entries = entities.map(toSpectiflyJson).flatMap(Object.entries);
  const together = Object.fromEntries(entries);
  if (Object.keys(together).length === entries.length) return together;
  const message = 'Two of these entities have the same name. Write them with --out DIR.';
  throw new SpecError({ code: 'conflict', message });
}

function onlySource({ entities, schemas }: Specs): Schema | readonly Entity[] {
  const [schema, second = entities[0]] = schemas;
  if (schema === undefined || second === undefined) return schema ?? messagesOf({ entities });
  const message = 'An extraction schema needs a JSON Schema of its own. Write them with --out DIR.';
  throw new SpecError({ code: 'invalid-option', file: schema.place.file, message });
}
