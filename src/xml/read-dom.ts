import { DataError } from '../spec/errors.ts';
import { quote } from '../text/quote.ts';
import type { XmlOptions } from './parse-xml.ts';
import { withCodeUnits } from './parser/code-units.ts';
import { NO_NAME, nameAt } from './parser/names.ts';
import { SourceWindow } from './parser/source-window.ts';
import { TreeBuilder, type TreeWatcher, type WrittenAttribute } from './parser/tree-builder.ts';
import { namespaceOf, type XmlDocument, type XmlName, type XmlParent } from './tree.ts';

/** A node of any DOM: xmldom's, jsdom's or a browser's. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly namespaceURI?: string | null;
  readonly attributes?: ArrayLike<DomNode> | null;
}

const [ELEMENT, TEXT, CDATA, INSTRUCTION, COMMENT, DOCUMENT] = [1, 3, 4, 7, 8, 9];
// A DOM has no text to point into, so its places name the file only.
const NOWHERE = -1;

/** Whether a value is a DOM document or element. */
export function isDomNode(value: unknown): value is DomNode {
  if (typeof value !== 'object' || value === null || !('nodeType' in value)) return false;
  return value.nodeType === DOCUMENT || value.nodeType === ELEMENT;
}

/** Copies a DOM document into a tree. An element is read as the root of a document of its own. */
export function readDom(dom: DomNode, options: XmlOptions, watcher?: TreeWatcher): XmlDocument {
  const source = new SourceWindow(options.file, options.limits, false);
  const builder = new TreeBuilder(source, options.lenient ?? false, watcher);
  const visit = (node: DomNode): void => {
    const { nodeType, nodeName } = node;
    const value = node.nodeValue ?? '';
    if (nodeType === ELEMENT) {
      builder.open(nameOf(nodeName), attributesOf(node, builder.current), NOWHERE);
    } else if (nodeType === TEXT || nodeType === CDATA) {
      if (builder.current.kind === 'element') builder.text(value);
    } else if (nodeType === COMMENT) builder.remark('comment', NO_NAME, value, NOWHERE);
    else if (nodeType === INSTRUCTION && nodeName !== 'xml') {
      builder.remark('instruction', nameOf(nodeName), value, NOWHERE);
    }
    for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
    if (nodeType === ELEMENT && builder.current.kind === 'element') builder.close(builder.current);
  };
  visit(dom);
  if (!builder.hasRoot) throw source.malformed(NOWHERE, 'This DOM document holds no element.');
  return builder.finish();
}

// A DOM that was built in code, or an inner element, uses namespaces that it does not declare.
function attributesOf(element: DomNode, parent: XmlParent): WrittenAttribute[] {
  const attributes = Array.from(element.attributes ?? []);
  const values = new Map(attributes.map(({ nodeName, nodeValue }) => [nodeName, nodeValue ?? '']));
  for (const node of [element, ...attributes]) {
    const { prefix } = nameOf(node.nodeName);
    const uri = node.namespaceURI ?? '';
    if (prefix === 'xmlns' || (uri === '' && prefix !== '')) continue;
    if (prefix === '' && node !== element) continue;
    const declaration = prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
    const inScope = namespaceOf(prefix, parent) ?? '';
    if (!values.has(declaration) && inScope !== uri) values.set(declaration, uri);
  }
  return [...values].map(([name, value]) => ({ name: nameOf(name), value, offset: NOWHERE }));
}

function nameOf(qualified: string): XmlName {
  const name = withCodeUnits(qualified, (codes) => nameAt(qualified, codes, 0));
  if (name?.qualified === qualified) return name;
  const message = `The DOM holds ${quote(qualified)}, which is not a valid XML name.`;
  throw new DataError({ code: 'malformed-xml', message });
}
