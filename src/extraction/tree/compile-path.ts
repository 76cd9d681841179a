import { compileXPath, PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import { compileDeadEnd } from '../../xml/xpath/dead-end.ts';
import { inOrder, NO_NODES, type Nodes, textOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { asString, type Evaluate, type Focus, type XPathValue } from '../../xml/xpath/values.ts';
import { explainMiss } from '../explanation.ts';
import { anchor } from './anchor.ts';
import type { Run } from './run.ts';
import type { TreePath } from './tree-schema.ts';

/** Follows a path from a context. If it finds nothing, it tells a run that explains why. */
export type Find<Value = XPathValue> = (context: XPathNode, run: Run) => Value;

/** Compiles a path with its link. `top`: the context is the document. */
export function compilePath(path: TreePath, top: boolean): Find {
  const expression = anchor(path.expression, top);
  const evaluate = compileXPath(expression, 'removed');
  const deadEnd = compileDeadEnd(expression, 'removed');
  const explain = (value: XPathValue, context: XPathNode, run: Run, focus: Focus): XPathValue => {
    if (run.explain !== undefined && typeof value === 'object' && value.length === 0) {
      run.explain(explainMiss(run.way, path.text, context, deadEnd(context, focus)));
    }
    return value;
  };
  if (path.link === undefined) {
    return (context, run) => {
      const value = evaluate(context, PLAIN_FOCUS);
      return run.explain === undefined ? value : explain(value, context, run, PLAIN_FOCUS);
    };
  }
  const findLink = compilePath(path.link, top);
  return (context, run) => {
    const focuses = textsOf(findLink(context, run)).map((link) => ({ ...PLAIN_FOCUS, link }));
    if (focuses[0] === undefined) return NO_NODES;
    return explain(forEachLink(evaluate, context, focuses), context, run, focuses[0]);
  };
}

/** `compilePath` for a path that is known to find nodes. */
export function compileNodePath(path: TreePath, top: boolean): Find<Nodes> {
  return compilePath(path, top) as Find<Nodes>;
}

/** The text of each match, or of a computed value. */
export function textsOf(value: XPathValue): string[] {
  return typeof value === 'object' ? value.map(textOf) : [asString(value)];
}

// A link with several values joins to the matches of any. A computed value goes by the first.
function forEachLink(evaluate: Evaluate, context: XPathNode, focuses: Focus[]): XPathValue {
  const values = focuses.map((focus) => evaluate(context, focus));
  const [first = NO_NODES] = values;
  if (values.length === 1 || typeof first !== 'object') return first;
  return inOrder(values.flatMap((value) => (typeof value === 'object' ? value : [])));
}
