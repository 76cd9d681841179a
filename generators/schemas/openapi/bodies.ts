import { embeddedEntities } from '../../../src/entity/graph.ts';
import type { Entity } from '../../../src/entity/model.ts';
import { mediaTypeOf } from '../../../src/relay/headers.ts';
import type { Envelope, Stage } from '../../../src/relay/model.ts';
import { SOAP_VERSIONS } from '../../../src/relay/soap.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { viewKey } from '../declared-name.ts';
import { gapReporter } from '../gaps.ts';
import { Definitions } from '../json-schema/definitions.ts';
import type { JsonSchema } from '../json-schema/keywords.ts';
import { schemaName } from '../shapes/extraction.ts';
import { openApiAnnotations } from './xml-annotations.ts';

/** Describes the bodies of stages, and collects the schemas that they share. */
export class Bodies {
  readonly #closed: Definitions;
  readonly #open: Definitions;

  constructor(stages: readonly Stage[], options: WarningOptions) {
    const inXml = new Set(
      stages
        .flatMap(({ entity, format }) =>
          entity && format === 'xml' ? embeddedEntities(entity) : [],
        )
        .map(viewKey),
    );
    const dialect = {
      home: '#/components/schemas/',
      report: gapReporter('OpenAPI document', options),
      identity: viewKey,
      annotations: openApiAnnotations((entity) => inXml.has(viewKey(entity))),
    };
    this.#closed = new Definitions(dialect);
    this.#open = new Definitions({ ...dialect, open: true });
  }

  /** The `content` of a request or a response. */
  content(stage: Stage): Record<string, { schema: JsonSchema }> {
    return { [mediaTypeOf(stage)]: { schema: this.#schema(stage) } };
  }

  /** The schemas that the contents so far refer to. */
  schemas(): Record<string, JsonSchema> {
    return { ...this.#open.all(), ...this.#closed.all() };
  }

  #schema({ entity, schema, envelope, allowUnknown }: Stage): JsonSchema {
    // An extraction schema says what is read from a document, not what the document is like.
    if (entity === undefined)
      return { type: 'string', description: `A document for the schema "${schemaName(schema)}"` };
    const message = { $ref: (allowUnknown ? this.#open : this.#closed).refer(entity) };
    return envelope === undefined ? message : enveloped(entity, message, envelope);
  }
}

function enveloped({ xmlName }: Entity, message: JsonSchema, envelope: Envelope): JsonSchema {
  const holding = (name: string, key: string, schema: JsonSchema): JsonSchema => ({
    type: 'object',
    xml: { name, namespace: SOAP_VERSIONS[envelope].uri, prefix: 'soap' },
    properties: { [key]: schema },
    required: [key],
  });
  return holding('Envelope', 'Body', holding('Body', xmlName, message));
}
