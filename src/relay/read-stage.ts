import type { Entity, Field } from '../entity/model.ts';
import { entityLabel } from '../entity/names.ts';
import type { Schema } from '../extraction/schema.ts';
import { isBlank, type SpecNode, type SpecScalar } from '../spec/spec-node.ts';
import type { SpecReader } from '../spec/spec-reader.ts';
import { foldName, suggest } from '../spec/suggestion.ts';
import { quote } from '../text/quote.ts';
import type { EntityStage, Envelope, FieldPath, SchemaStage, Stage, StageFormat } from './model.ts';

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

/** A stage as it is written. */
interface Written {
  readonly name: string;
  readonly node: SpecNode;
  readonly settings: Partial<Record<(typeof KEYS)[number], SpecNode>>;
  readonly envelope: Envelope | undefined;
}

/** Reads a request or a response. */
export function readStage(name: string, node: SpecNode, context: StageContext): Stage | undefined {
  const { reader } = context;
  const settings = reader.settings(node, name, KEYS);
  const envelope = reader.choice(settings.envelope, `"envelope" of ${name}`, ['soap11', 'soap12']);
  const allowUnknown =
    reader.boolean(settings.allow_unknown, `"allow_unknown" of ${name}`) ?? false;
  const hasSchema = !isBlank(settings.schema);
  const foreign = hasSchema ? 'entities' : 'schemas';
  for (const key of OWN_KEYS[foreign]) {
    const message = `${quote(key)} is for ${foreign}, and ${name} has ${hasSchema ? 'a' : 'no'} "schema".`;
    if (!isBlank(settings[key])) reader.report(settings[key] ?? node, 'conflict', message);
  }
  const content = (hasSchema ? readSchemaPart : readEntityPart)(
    { name, node, settings, envelope },
    context,
  );
  const { limits } = reader;
  return (
    content && {
      name,
      envelope,
      allowUnknown,
      sources: new Map(),
      limits,
      place: node.place,
      ...content,
    }
  );
}

function readEntityPart(
  written: Written,
  context: StageContext,
): Pick<EntityStage, 'entity' | 'format' | 'changes'> | undefined {
  const { name, node, settings } = written;
  const { reader } = context;
  if (isBlank(settings.entity) && (node.kind === 'map' || isBlank(node))) {
    return reader.report(node, 'missing-key', `${name} needs an "entity" or a "schema".`);
  }
  const entityName = reader.scalar(settings.entity, `"entity" of ${name}`);
  if (entityName === undefined) return undefined;
  const entity = context.entity(
    entityName,
    reader.scalar(settings.presenter, `"presenter" of ${name}`),
  );
  const format = readFormat(written, ['xml', 'json'], reader);
  if (entity === undefined) return undefined;
  const changes = reader.list(settings.changes).flatMap((item) => {
    const text = reader.scalar(item, `"changes" of ${name}`);
    const path = text && readFieldPath(text, entity, reader);
    return path === undefined ? [] : [path];
  });
  return format && { entity, format, changes };
}

function readSchemaPart(
  written: Written,
  context: StageContext,
): Pick<SchemaStage, 'schema' | 'format' | 'document' | 'changes'> | undefined {
  const { name, settings } = written;
  const { reader } = context;
  const namespaces = reader
    .entries(settings.namespaces, `"namespaces" of ${name}`)
    .map(({ key, value }) => [key.text, reader.text(value, `a namespace of ${name}`) ?? '']);
  const document = {
    root: reader.text(settings.root, `"root" of ${name}`),
    namespaces: settings.namespaces && Object.fromEntries(namespaces),
  };
  const file = reader.scalar(settings.schema, `"schema" of ${name}`);
  const schema = file && context.schema(file);
  const format = schema && readFormat(written, formatsOf(schema), reader);
  return schema && format && { schema, format, document, changes: [] };
}

function readFormat<Format extends StageFormat>(
  { name, node, settings, envelope }: Written,
  formats: readonly Format[],
  reader: SpecReader,
): Format | undefined {
  const allowed = formats.filter((format) => envelope === undefined || format === 'xml');
  if (allowed.length === 0)
    return reader.report(node, 'conflict', `${name} has an envelope, which cannot hold CSV.`);
  if (!isBlank(settings.format))
    return reader.choice(settings.format, `"format" of ${name}`, allowed);
  if (allowed.length === 1) return allowed[0];
  return reader.report(node, 'missing-key', `${name} needs a "format": ${formats.join(' or ')}.`);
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
