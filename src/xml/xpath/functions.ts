import { replaceInSlices } from '../parser/characters.ts';
import { TextJoiner } from '../text-joiner.ts';
import type { XmlDocument, XmlName } from '../tree.ts';
import { WALKS } from './axes.ts';
import { hasLanguage } from './fallback.ts';
import { documentOf, inOrder, NO_NODES, type Nodes, textOf, type XPathNode } from './nodes.ts';
import type { FunctionName } from './syntax.ts';
import {
  asBoolean,
  asNumber,
  asString,
  type Focus,
  oncePerList,
  type XPathValue,
} from './values.ts';

/** The parser has checked the arguments. One that is left out stands for the context node. */
type Implementation = (args: readonly XPathValue[], node: XPathNode, focus: Focus) => XPathValue;

const SPACE = /[ \t\r\n]+/g;

const onTexts =
  (apply: (...texts: string[]) => XPathValue): Implementation =>
  (args, node) =>
    args.length === 0 ? apply(textOf(node)) : apply(...args.map(asString));

const onValue =
  (apply: (value: XPathValue) => XPathValue): Implementation =>
  ([value], node) =>
    apply(value ?? [node]);

const onNodes = (apply: (nodes: Nodes) => XPathValue): Implementation =>
  onValue((value) => apply(typeof value === 'object' ? value : NO_NODES));

const onName = (part: keyof XmlName): Implementation =>
  onNodes(([node]) => (node !== undefined && 'name' in node ? node.name[part] : ''));

/** The functions of XPath 1.0. Lengths and positions count characters, not UTF-16 units. */
export const FUNCTIONS: Readonly<Record<FunctionName, Implementation>> = {
  last: (_args, _node, focus) => focus.size,
  position: (_args, _node, focus) => focus.position,
  count: onNodes((nodes) => nodes.length),
  id: ([ids = ''], node) => elementsById(ids, documentOf(node)),
  'local-name': onName('local'),
  'namespace-uri': onName('uri'),
  name: onName('qualified'),
  string: onValue(asString),
  concat: onTexts((...texts) => texts.join('')),
  'starts-with': onTexts((text, start) => text.startsWith(start)),
  contains: onTexts((text, part) => text.includes(part)),
  'substring-before': onTexts((text, mark) => text.slice(0, Math.max(text.indexOf(mark), 0))),
  'substring-after': onTexts((text, mark) =>
    text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : '',
  ),
  substring: ([text = '', start = 1, length]) => substring(asString(text), start, length),
  'string-length': onTexts(countCharacters),
  'normalize-space': onTexts(normalizeSpace),
  translate: onTexts((text, from, to) => translate(text, [...from], [...to])),
  boolean: onValue(asBoolean),
  not: onValue((value) => !asBoolean(value)),
  true: () => true,
  false: () => false,
  lang: ([language = ''], node) => hasLanguage(node, asString(language)),
  number: onValue(asNumber),
  sum: onNodes(oncePerList((nodes) => nodes.reduce((sum, n) => sum + asNumber(textOf(n)), 0))),
  floor: onValue((value) => Math.floor(asNumber(value))),
  ceiling: onValue((value) => Math.ceil(asNumber(value))),
  round: onValue((value) => Math.round(asNumber(value))),
};

// These go through a text without a list of its characters, for which a long one leaves no room.

function countCharacters(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

function substring(text: string, start: XPathValue, length: XPathValue | undefined): string {
  const first = Math.round(asNumber(start));
  const end = length === undefined ? Infinity : first + Math.round(asNumber(length));
  return first < end ? text.slice(indexOfPosition(text, first), indexOfPosition(text, end)) : '';
}

/** The index of the character at a position, which counts from 1. */
function indexOfPosition(text: string, position: number): number {
  let index = 0;
  for (let reached = 1; reached < position && index < text.length; reached++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return index;
}

function normalizeSpace(text: string): string {
  // A run of spaces that lies across two slices has become two spaces.
  return replaceInSlices(text, SPACE, ' ').replace(/ {2,}/g, ' ').replace(/^ | $/g, '');
}

function translate(text: string, from: readonly string[], to: readonly string[]): string {
  const result = new TextJoiner();
  for (const character of text) {
    const at = from.indexOf(character);
    result.add(at === -1 ? character : (to[at] ?? ''));
  }
  return result.text;
}

const idIndexes = new WeakMap<XmlDocument, ReadonlyMap<string, XPathNode>>();

// No DTD is consulted, so an ID is the value of an attribute `id` or `xml:id`.
function elementsById(ids: XPathValue, document: XmlDocument): Nodes {
  const index = idIndexes.get(document) ?? indexIds(document);
  idIndexes.set(document, index);
  const texts = typeof ids === 'object' ? ids.map(textOf) : [asString(ids)];
  const wanted = texts.flatMap((text) => text.split(SPACE));
  return inOrder(wanted.flatMap((id) => (id === '' ? [] : (index.get(id) ?? []))));
}

function indexIds(document: XmlDocument): Map<string, XPathNode> {
  const index = new Map<string, XPathNode>();
  const note = (node: XPathNode): boolean => {
    for (const { name, value } of node.kind === 'element' ? node.attributes : []) {
      const isId = name.qualified === 'id' || name.qualified === 'xml:id';
      if (isId && !index.has(value)) index.set(value, node);
    }
    return false;
  };
  WALKS.descendant(document, note, false);
  return index;
}
