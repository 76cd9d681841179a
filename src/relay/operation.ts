import type { SpecReader } from '../spec/spec-reader.ts';
import { quote } from '../text/quote.ts';
import type { Endpoint } from './model.ts';

/** The name of the element that a SOAP request to the endpoint holds, as `{uri}local`. */
export function bodyElementOf({ request }: Endpoint): string | undefined {
  if (request?.envelope === undefined || request.entity === undefined) return undefined;
  return `{${request.entity.xmlNamespace ?? ''}}${request.entity.xmlName}`;
}

/** What two endpoints have in common if no request could tell them apart, hosts aside. */
export function signatureOf(endpoint: Endpoint): string {
  const { pathname, search } = new URL(endpoint.url);
  const path = pathname.replace(/\/:[\w%]+/g, '/:').replace(/\/$/, '');
  return `${endpoint.method} ${path}${search} ${endpoint.action ?? bodyElementOf(endpoint) ?? ''}`;
}

/** Reports endpoints that no request could tell apart. */
export function refuseTwins(endpoints: readonly Endpoint[], reader: SpecReader): void {
  const seen = new Map<string, Endpoint>();
  for (const endpoint of endpoints) {
    const key = `${new URL(endpoint.url).origin} ${signatureOf(endpoint)}`;
    const twin = seen.get(key);
    seen.set(key, endpoint);
    if (twin === undefined) continue;
    const message = `No request could tell ${quote(endpoint.name)} from ${quote(twin.name)}. Give it another URL, method or SOAP action.`;
    reader.report(endpoint, 'conflict', message);
  }
}
