import { intern } from '../parser/names.ts';
import { namespaceOf, rootElement, type XmlName } from '../tree.ts';
import { documentOf, type XPathNode } from './nodes.ts';
import type { Axis, NodeTest } from './syntax.ts';

/** How a path's names are read: without regard to namespaces, or with the URIs of its prefixes. */
export type Namespaces = 'removed' | ReadonlyMap<string, string>;

/** Whether a node passes a step's test. */
export function compileTest(
  test: NodeTest,
  axis: Axis,
  namespaces: Namespaces,
): (node: XPathNode) => boolean {
  if (test.kind === 'node') return () => true;
  if (test.kind === 'instruction') {
    const { target } = test;
    return (node) => node.kind === 'instruction' && (target ?? node.name.local) === node.name.local;
  }
  if (test.kind !== 'name') return (node) => node.kind === test.kind;
  const kind = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
  const { prefix } = test;
  const local = intern(test.local);
  const anyName = local === '*';
  if (namespaces === 'removed' || (anyName && prefix === '')) {
    return (node) => node.kind === kind && (anyName || node.name.local === local);
  }
  const uri = prefix === '' ? '' : namespaces.get(prefix);
  return (node) =>
    node.kind === kind &&
    (anyName || node.name.local === local) &&
    (uri === undefined ? hasDocumentPrefix(node, node.name, prefix) : node.name.uri === uri);
}

// As in Nokogiri, a prefix means what the root element says, and `xmlns` its default namespace.
// One that the root does not declare matches as it is written.
function hasDocumentPrefix(node: XPathNode, name: XmlName, prefix: string): boolean {
  const written = prefix === 'xmlns' ? '' : prefix;
  const uri = namespaceOf(written, rootElement(documentOf(node)));
  return uri === undefined ? name.prefix === written : name.uri === uri;
}
