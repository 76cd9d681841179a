import { invalidOption } from '../spec/options.ts';
import { quote } from '../text/quote.ts';
import type { Endpoint, Stage, StageFormat } from './model.ts';

const MEDIA_TYPES: Readonly<Record<StageFormat | 'soap11' | 'soap12', string>> = {
  xml: 'application/xml',
  json: 'application/json',
  csv: 'text/csv',
  soap11: 'text/xml',
  soap12: 'application/soap+xml',
};

/** The media type of a stage, without parameters. */
export function mediaTypeOf({ envelope, format }: Pick<Stage, 'envelope' | 'format'>): string {
  return MEDIA_TYPES[envelope ?? format];
}

/** The `Content-Type` with which the kit sends a stage. */
export function contentTypeOf(stage: Pick<Stage, 'envelope' | 'format'>): string {
  return stage.format === 'json' ? mediaTypeOf(stage) : `${mediaTypeOf(stage)}; charset=utf-8`;
}

/** The headers that a request to the endpoint needs. */
export function requestHeaders({ request, action }: Endpoint): Record<string, string> {
  if (request === undefined) return {};
  const type = contentTypeOf(request);
  if (request.envelope === 'soap11')
    return { 'content-type': type, soapaction: `"${action ?? ''}"` };
  return { 'content-type': action === undefined ? type : `${type}; action="${action}"` };
}

/** A parameter of the `Content-Type`, such as `charset`. */
export function typeParameter(headers: Headers, name: string): string | undefined {
  const parameters = (headers.get('content-type') ?? '').matchAll(
    /;\s*([\w-]+)=(?:"([^"]*)"|([^;\s]*))/g,
  );
  const [, , quoted, bare] = [...parameters].find(([, key]) => key?.toLowerCase() === name) ?? [];
  return (quoted ?? bare) || undefined;
}

/** The SOAP action that a request names, in the way of either version. */
export function actionOf(headers: Headers): string | undefined {
  return (
    typeParameter(headers, 'action') ??
    (headers.get('soapaction')?.replace(/^"|"$/g, '') || undefined)
  );
}

/** The format that the `Content-Type` names, if it names one of the three. */
export function declaredFormat(headers: Headers): string | undefined {
  return /^[^;]*[/+](xml|json|csv)\s*(;|$)/.exec(
    headers.get('content-type')?.toLowerCase() ?? '',
  )?.[1];
}

/** A user's headers, by their names in lower case. The error shows no value, which may be a secret. */
export function readHeaders(given: Readonly<Record<string, string>> = {}): Record<string, string> {
  const headers = new Headers();
  for (const [name, value] of given instanceof Headers ? given : Object.entries(given)) {
    const message = `The header ${quote(name)} has no value, or HTTP cannot carry its name or its value.`;
    if (value === undefined || value === null) throw invalidOption(message);
    try {
      headers.append(name, value);
    } catch {
      throw invalidOption(message);
    }
  }
  return Object.fromEntries(headers);
}
