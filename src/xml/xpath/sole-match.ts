import { intern } from '../parser/names.ts';
import type { XmlElement } from '../tree.ts';
import { isLarge, type XPathNode } from './nodes.ts';
import { simplify } from './steps.ts';
import type { Expression } from './syntax.ts';

// Most fields are a path such as `shipTo/city` with one match. It can be followed without lists.

/** The local names of a path that only goes from child to child, if it is one. */
export function childNames(expression: Expression): string[] | undefined {
  if (expression.kind !== 'path' || expression.start !== 'context') return undefined;
  const names: string[] = [];
  for (const { axis, test, predicates } of simplify(expression.steps)) {
    const isPlain = axis === 'child' && test.kind === 'name' && predicates.length === 0;
    if (!isPlain || test.local === '*') return undefined;
    names.push(intern(test.local));
  }
  return names;
}

/** Where `childNames` lead, if each matches one child. Otherwise the compiled path has to say. */
export function soleMatch(from: XPathNode, names: readonly string[]): XmlElement | undefined {
  // A large element is left to the compiled path, which remembers its searches.
  let reached = from.kind === 'element' && !isLarge(from) ? from : undefined;
  for (const name of names) reached &&= soleChild(reached, name);
  return reached;
}

function soleChild(parent: XmlElement, local: string): XmlElement | undefined {
  let found: XmlElement | undefined;
  for (let child = parent.firstChild; child !== undefined; child = child.next) {
    if (child.name.local !== local || child.kind !== 'element') continue;
    if (found !== undefined) return undefined;
    found = child;
  }
  return found;
}
