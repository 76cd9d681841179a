import type { SpecNode } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { quote } from '../../text/quote.ts';
import { isXmlName } from '../../xml/escape.ts';
import { typeOf, usesLink } from '../../xml/xpath/analysis.ts';
import { parseXPath } from '../../xml/xpath/parse-xpath.ts';
import type { Modifiers } from './modifiers/modifier-call.ts';
import type { Mapper, TreePath } from './tree-schema.ts';

/** What reading the rule of one field needs. */
export interface Reading {
  readonly reader: SpecReader;
  readonly mappers: ReadonlyMap<string, Mapper>;
  readonly modifiers: Modifiers;
  /** The names on the way to the field, with dots between them. */
  readonly field: string;
}

/** Names a key inside a sentence: `"path" of field "order.total"`. */
export function settingName(key: string, { field }: Reading): string {
  return `"${key}" of field ${quote(field)}`;
}

/** Reads the name of an element or an attribute, without its prefix. */
export function readName(
  node: SpecNode | undefined,
  key: string,
  reading: Reading,
): string | undefined {
  const what = settingName(key, reading);
  const written = reading.reader.text(node, what);
  const name = written?.replace(/^@?(?:[^:/]+:)?/, '');
  if (node !== undefined && name !== undefined && !isXmlName(name)) {
    const message = `${what} takes a name, so ${quote(written)} finds nothing. A path belongs under "path".`;
    reading.reader.warn(node, 'invalid-path', message);
  }
  return name;
}

/** Reads the XPath under a key. `link` is the node of the `link` beside it. */
export function readPath(
  node: SpecNode | undefined,
  key: string,
  reading: Reading,
  link?: SpecNode,
): TreePath | undefined {
  const { reader, field } = reading;
  const scalar = reader.scalar(node, settingName(key, reading));
  if (scalar === undefined) return undefined;
  const source = readPath(link, 'link', reading);
  const options = { link: link !== undefined, owner: `field ${quote(field)}` };
  const place = { ...scalar.place, field };
  const parsed = reader.attempt(() => parseXPath(scalar.text, options), { place });
  return parsed && { ...parsed, link: usesLink(parsed.expression) ? source : undefined, place };
}

/** `readPath` for a path that must find nodes. */
export function readSelection(
  node: SpecNode | undefined,
  key: string,
  reading: Reading,
  link?: SpecNode,
): TreePath | undefined {
  const path = readPath(node, key, reading, link);
  const type = path && typeOf(path.expression);
  if (path === undefined || type === 'nodes') return path;
  const message = `${settingName(key, reading)} must find elements, and ${quote(path.text)} gives a ${type}.`;
  return reading.reader.report(path, 'invalid-path', message);
}
