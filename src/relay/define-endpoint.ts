import { assertEntity, isEntity } from '../entity/assert-entity.ts';
import type { Entity, EntityValue } from '../entity/model.ts';
import { assertSchema, type Schema } from '../extraction/schema.ts';
import { anyOf, checkOptions, invalidOption } from '../spec/options.ts';
import { type LoadOptions, SpecReader } from '../spec/spec-reader.ts';
import { linkStages } from './carrying/link-stages.ts';
import type { Endpoint, Envelope, StageFormat } from './model.ts';
import { ENDPOINT_KEYS, readEndpoint } from './read-endpoint.ts';

/** An endpoint as `relay.yaml` describes one, but with loaded entities and schemas. */
export interface EndpointDefinition<RequestValue = EntityValue, ResponseValue = EntityValue> {
  readonly url: string | URL;
  /** The default is POST. */
  readonly method?: string | undefined;
  /** The status of a good answer. The default is 200. */
  readonly status?: number | undefined;
  /** The SOAP action. */
  readonly action?: string | undefined;
  readonly request?: StageDefinition<RequestValue> | undefined;
  readonly response?: StageDefinition<ResponseValue> | undefined;
}

/** A request or a response. It has an `entity` or a `schema`. */
export interface StageDefinition<Value = EntityValue> {
  readonly entity?: Entity<Value> | undefined;
  readonly schema?: Schema | undefined;
  /** Needed unless the schema or the envelope tells. */
  readonly format?: StageFormat | undefined;
  readonly envelope?: Envelope | undefined;
  /** The fields that are not carried here. */
  readonly changes?: readonly string[] | undefined;
  readonly allowUnknown?: boolean | undefined;
  /** For made-up documents of a schema, as `sampleDocument` takes them. */
  readonly root?: string | undefined;
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
}

const STAGE_KEYS = [
  'entity',
  'schema',
  'format',
  'envelope',
  'changes',
  'allowUnknown',
  'root',
  'namespaces',
];

/** The endpoint that a definition describes. One of a relay is taken as it is. */
export function defineEndpoint(
  given: EndpointDefinition<unknown, unknown> | Endpoint,
  options: LoadOptions,
): Endpoint {
  if (isEndpoint(given)) return given;
  checkOptions(given, anyOf(ENDPOINT_KEYS), 'an endpoint');
  const reader = new SpecReader(options);
  const stageOf = (side: string): StageDefinition<unknown> | undefined =>
    side === 'request' ? given.request : given.response;
  const node = reader.parse({
    ...given,
    url: given.url instanceof URL ? given.url.href : given.url,
    request: given.request && toSpec(given.request, 'request'),
    response: given.response && toSpec(given.response, 'response'),
  });
  const endpoint =
    node &&
    readEndpoint('endpoint', node, {
      reader,
      entity: ({ text }) => stageOf(text)?.entity as Entity,
      schema: ({ text }) => stageOf(text)?.schema,
    });
  const linked = endpoint && linkStages(endpoint, [], reader).service;
  reader.finish();
  if (linked === undefined)
    throw new TypeError('An endpoint that cannot be read is reported above.');
  return linked;
}

function isEndpoint(given: unknown): given is Endpoint {
  return (given as Partial<Endpoint> | undefined)?.place !== undefined;
}

/** A stage as plain data, in which its entity or schema goes by the name of its side. */
function toSpec(stage: StageDefinition<unknown>, side: string): Record<string, unknown> {
  if (isEntity(stage))
    throw invalidOption(`The ${side} of an endpoint is { entity, format }, not the entity alone.`);
  checkOptions(stage, anyOf(STAGE_KEYS), `the ${side} of an endpoint`);
  const { entity, schema, allowUnknown, ...settings } = stage;
  if (entity !== undefined) assertEntity(entity);
  if (schema !== undefined) assertSchema(schema);
  return {
    ...settings,
    entity: entity && side,
    schema: schema && side,
    allow_unknown: allowUnknown,
  };
}
