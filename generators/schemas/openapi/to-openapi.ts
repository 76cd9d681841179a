import { STATUS_CODES } from 'node:http';
import { assertRelay } from '../../../src/relay/assert-relay.ts';
import { requestHeaders } from '../../../src/relay/headers.ts';
import type { Endpoint, Relay } from '../../../src/relay/model.ts';
import { parameterNames } from '../../../src/relay/url-template.ts';
import { checkOptions, FUNCTION, OBJECT, TEXT, unknownName } from '../../../src/spec/options.ts';
import {
  emitWarning,
  type WarningHandler,
  type WarningOptions,
} from '../../../src/spec/warnings.ts';
import { quote } from '../../../src/text/quote.ts';
import { keywords } from '../json-schema/keywords.ts';
import { Bodies } from './bodies.ts';

/** The options of `toOpenApi`. */
export interface OpenApiOptions extends WarningOptions {
  /** The one endpoint to describe: `service` or an upstream. By default, all. */
  readonly only?: string | undefined;
  /** Laid over the document's `info`, whose title and version a relay does not give. */
  readonly info?: Readonly<Record<string, unknown>> | undefined;
}

type Json = Record<string, unknown>;

const OPTIONS = { only: TEXT, info: OBJECT, onWarning: FUNCTION };

/** An OpenAPI 3.1 document: an operation for the service and for each upstream, with its server. */
export function toOpenApi(
  relay: Pick<Relay, 'service' | 'upstreams'>,
  options: OpenApiOptions = {},
): Record<string, unknown> {
  assertRelay(relay);
  checkOptions(options, OPTIONS, 'toOpenApi');
  const { only, info, onWarning = emitWarning } = options;
  const { kept, notes } = distinct(chosen(relay, only), onWarning);
  const stages = kept.flatMap(({ request, response }) => [request ?? [], response ?? []].flat());
  const bodies = new Bodies(stages, options);
  const paths: Record<string, Json> = {};
  for (const endpoint of kept) {
    const method = endpoint.method.toLowerCase();
    paths[pathOf(endpoint)] = { ...paths[pathOf(endpoint)], [method]: operation(endpoint, bodies) };
  }
  const description = notes.join('\n') || undefined;
  return {
    openapi: '3.1.0',
    info: keywords({ title: only ?? 'relay', version: '1.0.0', description, ...info }),
    paths,
    components: { schemas: bodies.schemas() },
  };
}

function chosen(
  relay: Pick<Relay, 'service' | 'upstreams'>,
  only: string | undefined,
): readonly Endpoint[] {
  const all = [relay.service, ...relay.upstreams];
  const found = all.filter(({ name }) => name === (only ?? name));
  if (found.length > 0) return found;
  throw unknownName(
    'endpoint',
    only,
    all.map(({ name }) => name),
  );
}

/** OpenAPI has one operation for a path and a method, and one spelling of a path's parameters. */
function distinct(
  endpoints: readonly Endpoint[],
  onWarning: WarningHandler,
): { kept: Endpoint[]; notes: string[] } {
  const outline = (endpoint: Endpoint): string => pathOf(endpoint).replace(/\{.*?\}/g, '{}');
  const kept: Endpoint[] = [];
  const notes: string[] = [];
  for (const endpoint of endpoints) {
    const rival = kept.find((other) =>
      pathOf(other) === pathOf(endpoint)
        ? other.method === endpoint.method
        : outline(other) === outline(endpoint),
    );
    if (rival === undefined) {
      kept.push(endpoint);
      continue;
    }
    const note = `${quote(endpoint.name)} is left out, since OpenAPI cannot tell its path from that of ${quote(rival.name)}.`;
    notes.push(note);
    const message = `${note} Give it a document of its own, with the option "only" (--only).`;
    onWarning({ ...endpoint.place, code: 'unsupported', message });
  }
  return { kept, notes };
}

function pathOf({ url }: Endpoint): string {
  const names = parameterNames(url);
  return new URL(url).pathname.replace(/(?<=\/):([^/]+)/g, (segment, rest: string) => {
    const name = names[0] ?? '';
    if (name === '' || !rest.startsWith(encodeURI(name))) return segment;
    names.shift();
    return `{${name}}${rest.slice(encodeURI(name).length)}`;
  });
}

function operation(endpoint: Endpoint, bodies: Bodies): Json {
  const { name, url, status, action, request, response } = endpoint;
  const parameters = parametersOf(endpoint);
  return keywords({
    operationId: name,
    tags: [name === 'service' ? 'service' : 'upstreams'],
    description: action === undefined ? undefined : `SOAP action: ${action}`,
    servers: [{ url: new URL(url).origin }],
    parameters: parameters.length === 0 ? undefined : parameters,
    requestBody: request && { required: true, content: bodies.content(request) },
    responses: {
      [status]: keywords({
        description: response?.entity?.description ?? STATUS_CODES[status] ?? 'Success',
        content: response && bodies.content(response),
      }),
    },
  });
}

function parametersOf(endpoint: Endpoint): Json[] {
  const { url } = endpoint;
  const { soapaction } = requestHeaders(endpoint);
  const parameter = (name: string, place: string, schema: Json): Json => ({
    name,
    in: place,
    required: true,
    schema,
  });
  const { searchParams } = new URL(url);
  const fixed = (values: readonly string[]): Json =>
    values.length === 1 ? { type: 'string', const: values[0] } : { type: 'array', const: values };
  return [
    ...[...new Set(parameterNames(url))].map((name) => parameter(name, 'path', { type: 'string' })),
    ...[...new Set(searchParams.keys())].map((name) =>
      parameter(name, 'query', fixed(searchParams.getAll(name))),
    ),
    ...(soapaction === undefined ? [] : [parameter('SOAPAction', 'header', fixed([soapaction]))]),
  ];
}
