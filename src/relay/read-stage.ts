import type { Entity, Field } from '../entity/model.ts';
import { entityLabel, foldName } from '../entity/names.ts';
import type { Schema } from '../extraction/index.ts';
import { isBlank, type SpecNode, type SpecScalar } from '../spec/spec-node.ts';
import type { SpecReader } from '../spec/spec-reader.ts';
import { suggest } from '../spec/suggestion.ts';
import { quote } from '../text/quote.ts';
import type { FieldPath, Stage, StageFormat } from './model.ts';

/** Where the names in a stage lead. A lookup that fails reports why. */
export interface StageContext {
  readonly reader: SpecReader;
  readonly entity: (name: SpecScalar, presenter: SpecScalar | undefined) => Entity | undefined;
  readonly schema: (file: SpecScalar) => Schema | undefined;
}

const OWN_KEYS = {
  entities: ['entity', 'presenter', 'changes', 'allow_unknown'],
  schemas: ['schema', 'root', 'namespaces'],
} as const;
const KEYS = [...OWN_KEYS.entities, ...OWN_KEYS.schemas, 'format', 'envelope'] as const;

/** Reads a request or a response. */
export function readStage(name: string, node: SpecNode, context: StageContext): Stage | undefined {
  const { reader } = context;
  const what = (key: string): string => `"${key}" of ${name}`;
  const settings = reader.settings(node, name, KEYS);
  const envelope = reader.choice(settings.envelope, what('envelope'), ['soap11', 'soap12']);
  const readFormat = <Format extends StageFormat>(
    formats: readonly Format[],
  ): Format | undefined => {
    const allowed = formats.filter((format) => envelope === undefined || format === 'xml');
    if (!isBlank(settings.format)) return reader.choice(settings.format, what('format'), allowed);
    if (allowed.length === 1) return allowed[0];
    return reader.report(node, 'missing-key', `${name} needs a "format": ${formats.join(' or ')}.`);
  };
  const common = {
    name,
    envelope,
    allowUnknown: reader.boolean(settings.allow_unknown, what('allow_unknown')) ?? false,
    sources: new Map(),
    limits: reader.limits,
    place: node.place,
  };

  const foreign = isBlank(settings.schema) ? 'schemas' : 'entities';
  for (const key of OWN_KEYS[foreign]) {
    const message = `${quote(key)} is for ${foreign}, and ${name} has ${foreign === 'schemas' ? 'no' : 'a'} "schema".`;
    if (!isBlank(settings[key])) reader.report(settings[key] ?? node, 'conflict', message);
  }
  if (foreign === 'entities') {
    const namespaces = reader
      .entries(settings.namespaces, what('namespaces'))
      .map(({ key, value }) => [key.text, reader.text(value, what('namespaces')) ?? '']);
    const document = {
      root: reader.text(settings.root, what('root')),
      namespaces: settings.namespaces && Object.fromEntries(namespaces),
    };
    const file = reader.scalar(settings.schema, what('schema'));
    const schema = file && context.schema(file);
    const format = schema && readFormat(formatsOf(schema));
    return schema && format && { ...common, schema, format, document, changes: [] };
  }
  if (isBlank(settings.entity) && (node.kind === 'map' || isBlank(node))) {
    return reader.report(node, 'missing-key', `${name} needs an "entity" or a "schema".`);
  }
  const entityName = reader.scalar(settings.entity, what('entity'));
  if (entityName === undefined) return undefined;
  const entity = context.entity(entityName, reader.scalar(settings.presenter, what('presenter')));
  const format = readFormat(['xml', 'json']);
  if (entity === undefined) return undefined;
  const changes = reader.list(settings.changes).flatMap((item) => {
    const written = reader.scalar(item, what('changes'));
    const path = written && readFieldPath(written, entity, reader);
    return path === undefined ? [] : [path];
  });
  return format && { ...common, entity, format, changes };
}

function formatsOf(schema: Schema): readonly ('xml' | 'csv')[] {
  if (schema.kind === 'tree') return ['xml'];
  return schema.format === 'either' ? ['xml', 'csv'] : [schema.format];
}

/** Reads `Items > US Price`, or `items.us_price`. */
function readFieldPath(node: SpecScalar, root: Entity, reader: SpecReader): FieldPath | undefined {
  const whole = root.fields.some(({ name }) => name === node.text);
  const path: Field[] = [];
  for (const step of whole ? [node.text] : node.text.split(/\s*>\s*|(?:\[\])?\.(?=\S)/)) {
    const last = path.at(-1);
    const fields =
      last === undefined ? root.fields : last.kind === 'embedded' ? last.entity.fields : [];
    const field = fields.find(({ name, key }) => key === step || foldName(name) === foldName(step));
    if (field === undefined) {
      const owner = last === undefined ? entityLabel(root) : quote(last.name);
      const hint = suggest(
        step,
        fields.map(({ name }) => name),
      );
      return reader.report(node, 'unknown-name', `${owner} has no field ${quote(step)}.${hint}`);
    }
    path.push(field);
  }
  return path;
}
