import { getOwn } from '../text/own-key.ts';

/** The values of a URL's path parameters, by name. */
export type Params = Readonly<Record<string, string>>;

const PARAMETER = /^:([\p{L}_][\p{L}\p{N}_]*)(.*)$/su;

/** A segment of a path: a parameter if it has a name, followed by fixed text, as in `:id.xml`. */
interface Segment {
  readonly name: string | undefined;
  readonly text: string;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const split = ({ pathname }: URL): string[] => pathname.replace(/\/$/, '').split('/').map(decode);

function segmentsOf(template: URL): Segment[] {
  return split(template).map((segment) => {
    const [, name, text = segment] = PARAMETER.exec(segment) ?? [];
    return { name, text };
  });
}

/** A URL as a template. OpenAPI's `{id}` is as common as `:id`, and a `URL` encodes its braces. */
export function toTemplate(url: string): string {
  return url.replace(/\/(?:\{([\p{L}\p{N}_]+)\}|%7B(\w+)%7D)/gu, '/:$1$2');
}

/** The template that is given in place of a written one. Without a path, it keeps the written path. */
export function relocate(written: string, given: string): string {
  if (!URL.canParse(written) || !/^[^/]+\/\/[^/?#]+\/?$/.test(given)) return given;
  return given.replace(/\/$/, '') + pathOf(new URL(written));
}

/** The path of a URL, with its query. */
export function pathOf({ pathname, search }: URL): string {
  return pathname + search;
}

/** Whether a text can be a segment of a path. URLs drop "", "." and "..". */
export function fitsInPath(text: string): boolean {
  return !/^\.{0,2}$/.test(text);
}

/** The names of the path parameters, in order. */
export function parameterNames(template: string): string[] {
  return segmentsOf(new URL(template)).flatMap(({ name }) => name ?? []);
}

/** The parameters, if a URL has the template's path and at least its query. Hosts may differ. */
export function matchPath(template: string, url: URL): Params | undefined {
  const wanted = new URL(template);
  const [segments, found] = [segmentsOf(wanted), split(url)];
  if (segments.length !== found.length) return undefined;
  for (const [key, value] of wanted.searchParams) {
    if (!url.searchParams.getAll(key).includes(value)) return undefined;
  }
  const params: [string, string][] = [];
  for (const [index, { name, text }] of segments.entries()) {
    const given = found[index] ?? '';
    const start = given.slice(0, given.length - text.length);
    if (!given.endsWith(text) || (start === '') !== (name === undefined)) return undefined;
    if (name !== undefined) params.push([name, start]);
  }
  return Object.fromEntries(params);
}

/** The URL for these parameters. */
export function fillPath(template: string, params: Params): string {
  const url = new URL(template);
  const fill = (segment: string): string => {
    const [, name, text = ''] = PARAMETER.exec(decode(segment)) ?? [];
    return name === undefined ? segment : encodeURIComponent(getOwn(params, name) + text);
  };
  url.pathname = url.pathname.split('/').map(fill).join('/');
  return url.href;
}
