import { isBlank, type SpecNode } from '../spec/spec-node.ts';
import type { Placed, SpecReader } from '../spec/spec-reader.ts';
import { quote } from '../text/quote.ts';
import type { Endpoint } from './model.ts';
import { readStage, type StageContext } from './read-stage.ts';
import { relocate, toTemplate } from './url-template.ts';

/** The keys of an endpoint. */
export const ENDPOINT_KEYS = ['url', 'method', 'status', 'action', 'request', 'response'] as const;
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const EMPTY_STATUSES = [204, 205];

/** Reads the service or an upstream. Its stages do not know their sources yet. */
export function readEndpoint(
  name: string,
  node: SpecNode,
  context: StageContext,
  givenUrl?: string | URL,
): Endpoint | undefined {
  const { reader } = context;
  const what = (key: string): string => `"${key}" of ${quote(name)}`;
  const settings = reader.settings(node, quote(name), ENDPOINT_KEYS);
  const [request, response] = (['request', 'response'] as const).map((side) => {
    const stage = settings[side];
    return stage && readStage(`${name}.${side}`, stage, context);
  });

  const written = settings.method;
  const method = reader.choice(
    written?.kind === 'scalar' ? { ...written, text: written.text.toUpperCase() } : written,
    what('method'),
    METHODS,
  );
  if (settings.request !== undefined && (method === 'GET' || method === 'HEAD')) {
    const message = `A ${method} request has no body. Remove "request", or use another method.`;
    reader.report(settings.request, 'conflict', message);
  }
  const status = reader.count(settings.status, what('status')) ?? 200;
  if (status < 200 || status > 299) {
    const message = `${what('status')} is that of a good answer, from 200 to 299, not ${status}.`;
    reader.report(settings.status ?? node, 'invalid-setting', message);
  } else if (settings.response !== undefined && EMPTY_STATUSES.includes(status)) {
    const message = `An answer with status ${status} has no body. Remove "response" or "status".`;
    reader.report(settings.response, 'conflict', message);
  }
  const action = reader.scalar(settings.action, what('action'));
  if (action !== undefined && /[^\x20-\x7e]|["\\]/.test(action.text)) {
    reader.report(action, 'invalid-setting', `${what('action')} is no URI: ${quote(action.text)}.`);
  } else if (action !== undefined && request !== undefined && request.envelope === undefined) {
    const message = `"action" is for SOAP. Give the request "envelope: soap11" or "soap12".`;
    reader.report(action, 'conflict', message);
  }

  if (givenUrl === undefined && isBlank(settings.url)) {
    const wrongKind = node.kind !== 'map' && !isBlank(node);
    return wrongKind
      ? undefined
      : reader.report(node, 'missing-key', `${quote(name)} needs a "url".`);
  }
  const text = reader.text(settings.url, what('url'));
  const own = text && toTemplate(text);
  const template = givenUrl === undefined ? own : relocate(own ?? '', toTemplate(String(givenUrl)));
  const at = givenUrl === undefined ? (settings.url ?? node) : { place: {} };
  const url = template === undefined ? undefined : readUrl(template, what('url'), at, reader);
  if (url === undefined) return undefined;
  const { place } = node;
  return {
    name,
    url,
    method: method ?? 'POST',
    status,
    action: action?.text,
    request,
    response,
    limits: reader.limits,
    place,
  };
}

function readUrl(
  template: string,
  what: string,
  at: Placed,
  reader: SpecReader,
): string | undefined {
  const url = URL.canParse(template) ? new URL(template) : undefined;
  if (url !== undefined && url.username + url.password !== '') {
    const message = `${what} holds a user name or a password, which fetch refuses. Send them in a header.`;
    return reader.report(
      { place: { ...at.place, excerpt: undefined } },
      'invalid-setting',
      message,
    );
  }
  const refuse = (message: string): undefined => reader.report(at, 'invalid-setting', message);
  if (url !== undefined && /=(:\w+|\{\w+\})(&|$)/.test(url.search)) {
    return refuse(
      `${what} has a parameter in its query, and only the path can have those. Leave it out: a request may have more of a query than is written.`,
    );
  }
  if (url === undefined || !/^https?:$/.test(url.protocol) || /[{}]|[/.]\*/.test(template)) {
    return refuse(
      `Expected a URL such as http://127.0.0.1:3000/orders/:id for ${what}, found ${quote(template)}.`,
    );
  }
  return template;
}
