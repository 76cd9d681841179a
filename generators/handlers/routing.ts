import { actionOf, typeParameter } from '../../src/relay/headers.ts';
import type { Endpoint } from '../../src/relay/model.ts';
import { bodyElementOf } from '../../src/relay/operation.ts';
import { peekEnvelope } from '../../src/relay/soap.ts';
import { matchPath, type Params, pathOf } from '../../src/relay/url-template.ts';
import { SpecimenError } from '../../src/spec/errors.ts';
import { listNames } from '../../src/spec/suggestion.ts';
import { decodeText } from '../../src/text/decode.ts';
import { quote } from '../../src/text/quote.ts';
import { errorReply, refusal } from './refusal.ts';
import type { Incoming, Reply } from './wire.ts';

/** The endpoint that a request is for. */
export interface Route {
  readonly endpoint: Endpoint;
  readonly params: Params;
}

/** The answer to a request that is for no endpoint. */
export interface Miss extends Reply {
  readonly reason: string;
}

/** Whether a host is this machine. */
export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

// A call to localhost is meant for the endpoint at 127.0.0.1, and must not slip past it.
const originOf = (url: URL): string =>
  url.origin.replace(/\/\/(localhost|\[::1\])(?=:|$)/, '//127.0.0.1');

/** The endpoints whose server a URL names. */
export function atOrigin(endpoints: readonly Endpoint[], url: URL): Endpoint[] {
  return endpoints.filter((endpoint) => originOf(new URL(endpoint.url)) === originOf(url));
}

/** The endpoints at a URL's path, whatever their host. `/orders/new` comes before `/orders/:id`. */
export function atPath(endpoints: readonly Endpoint[], url: URL): Route[] {
  const rank = ({ endpoint, params }: Route): number =>
    Object.keys(params).length - new URL(endpoint.url).searchParams.size;
  const routes = endpoints.flatMap((endpoint) => {
    const params = matchPath(endpoint.url, url);
    return params === undefined ? [] : { endpoint, params };
  });
  return routes.sort((a, b) => rank(a) - rank(b));
}

/** The endpoint that a request is for, or else the answer that says why there is none. */
export function route(endpoints: readonly Endpoint[], incoming: Incoming): Route | Miss {
  const { method, url } = incoming;
  const routes = atPath(endpoints, url);
  if (routes.length === 0) {
    const paths = new Set(endpoints.map((endpoint) => pathOf(new URL(endpoint.url))));
    const reason = `Nothing is mocked at ${quote(pathOf(url))}. There are: ${listNames(paths)}.`;
    return { ...errorReply(undefined, 404, reason), reason };
  }
  const candidates = routes.filter(({ endpoint }) => endpoint.method === method);
  const [first, second] = candidates;
  if (first === undefined) {
    const allow = [...new Set(routes.map(({ endpoint }) => endpoint.method))].join(', ');
    const reason = `Expected ${allow} here, not ${method}.`;
    const reply = errorReply(routes[0]?.endpoint, 405, reason);
    return { ...reply, headers: { ...reply.headers, allow }, reason };
  }
  const lone = second === undefined && first.endpoint.action === undefined;
  if (lone || first.endpoint.request?.envelope === undefined) return first;

  const operation = operationOf(incoming);
  const fitting = candidates.filter(({ endpoint }) => !namesOtherAction(endpoint, operation));
  const chosen =
    fitting.find(
      ({ endpoint }) => endpoint.action !== undefined && endpoint.action === operation.action,
    ) ??
    fitting.find(({ endpoint }) => bodyElementOf(endpoint) === operation.element) ??
    fitting.find(({ endpoint }) => fitting.length === 1 || bodyElementOf(endpoint) === undefined);
  if (chosen !== undefined) return chosen;
  const asked = `the action ${quote(operation.action ?? '')} with the body element ${quote(operation.element ?? '')}`;
  const known = listNames(
    candidates.map(({ endpoint }) => endpoint.action ?? bodyElementOf(endpoint)),
  );
  const reason = `No operation here has ${asked}. There are: ${known}.`;
  return { ...refusal(first.endpoint, reason), reason };
}

/** Whether a SOAP request plainly asks for another operation than the endpoint's. */
export function isOtherOperation(endpoint: Endpoint, incoming: Incoming): boolean {
  const operation = operationOf(incoming);
  if (endpoint.action !== undefined && operation.action !== undefined)
    return namesOtherAction(endpoint, operation);
  const own = bodyElementOf(endpoint);
  // The right name in the wrong namespace is a mistake to report, not another operation.
  const local = (element: string): string => element.slice(element.lastIndexOf('}'));
  return own !== undefined && local(operation.element ?? own) !== local(own);
}

interface Operation {
  readonly action: string | undefined;
  readonly element: string | undefined;
}

function namesOtherAction({ action }: Endpoint, operation: Operation): boolean {
  return action !== undefined && operation.action !== undefined && action !== operation.action;
}

function operationOf({ headers, content = new Uint8Array() }: Incoming): Operation {
  const action = actionOf(headers);
  try {
    const text = decodeText(content, {
      encoding: typeParameter(headers, 'charset'),
      onWarning: () => {},
    });
    const name = peekEnvelope(text)?.name;
    return { action, element: name && `{${name.uri}}${name.local}` };
  } catch (error) {
    if (error instanceof SpecimenError) return { action, element: undefined };
    throw error;
  }
}
