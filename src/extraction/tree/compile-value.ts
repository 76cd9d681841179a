import { intern } from '../../xml/parser/names.ts';
import { childElements, rootElement } from '../../xml/tree.ts';
import { PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import { compileDeadEnd } from '../../xml/xpath/dead-end.ts';
import { textOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { childNames, soleMatch } from '../../xml/xpath/sole-match.ts';
import type { Step } from '../../xml/xpath/syntax.ts';
import { explainMiss } from '../explanation.ts';
import { compileNodePath, compilePath } from './compile-path.ts';
import { Formatter } from './formatter.ts';
import type { Extractor, Run, Setting } from './run.ts';
import type { TreePath, ValueRule } from './tree-schema.ts';

/** Compiles `path` and `attr`, with their modifiers and mapper. */
export function compileValue(rule: ValueRule, setting: Setting): Extractor {
  const { path, attr = [] } = rule;
  const formatter = new Formatter(rule, setting);
  return path !== undefined && rule.attr === undefined
    ? compileText(path, setting.top, formatter)
    : compileAttributes(path, attr, setting.top, formatter);
}

/** The values with `null` for a missing one. If all are missing, so is the list. */
export function positioned(values: readonly unknown[]): unknown[] | undefined {
  const filled = values.map((value) => value ?? null);
  return filled.every((value) => value === null) ? undefined : filled;
}

function compileText(path: TreePath, top: boolean, formatter: Formatter): Extractor {
  const find = compilePath(path, top);
  const names = top ? undefined : childNames(path.expression);
  return (context, run) => {
    const sole = names && soleMatch(context, names);
    if (sole !== undefined) return formatter.format(textOf(sole), sole, run);
    const found = find(context, run);
    if (typeof found !== 'object') return formatter.format(found, context, run);
    const texts = found.map(textOf);
    return formatter.format(texts.length > 1 ? texts : texts[0], found[0] ?? context, run);
  };
}

function compileAttributes(
  path: TreePath | undefined,
  attr: string | readonly string[],
  top: boolean,
  formatter: Formatter,
): Extractor {
  const find = path && compileNodePath(path, top);
  const attributes = [attr].flat().map((name) => new Attribute(name, path === undefined));
  const single = typeof attr === 'string' ? attributes[0] : undefined;
  return (context, run) => {
    const match = find === undefined ? context : find(context, run)[0];
    if (match === undefined) return formatter.format(undefined, context, run);
    const owner = match.kind === 'document' ? rootElement(match) : match;
    if (single === undefined) return formatter.format(textsAt(owner, attributes, run), owner, run);
    const found = single.find(owner, run);
    return formatter.format(found && textOf(found), found ?? context, run);
  };
}

function textsAt(owner: XPathNode, attributes: readonly Attribute[], run: Run): unknown {
  const nodes = attributes.map((attribute) => attribute.find(owner, run));
  return positioned(nodes.map((node) => node && textOf(node)));
}

/** One name under `attr`. */
class Attribute {
  readonly #local: string;
  readonly #orChild: boolean;

  /** `orChild`: a child element of that name may stand in. */
  constructor(local: string, orChild: boolean) {
    this.#local = intern(local);
    this.#orChild = orChild;
  }

  find(owner: XPathNode, run: Run): XPathNode | undefined {
    if (owner.kind === 'element') {
      for (const found of owner.attributes) if (found.name.local === this.#local) return found;
    }
    return this.#standIn(owner, run);
  }

  #standIn(owner: XPathNode, run: Run): XPathNode | undefined {
    const local = this.#local;
    const children = this.#orChild && owner.kind === 'element' ? childElements(owner) : [];
    const child = children.find(({ name }) => name.local === local);
    if (child !== undefined || run.explain === undefined) return child;
    const test = { kind: 'name', prefix: '', local } as const;
    const step: Step = { axis: 'attribute', test, predicates: [], text: `@${local}` };
    const deadEnd = compileDeadEnd({ kind: 'path', start: 'context', steps: [step] }, 'removed');
    run.explain(explainMiss(run.way, step.text, owner, deadEnd(owner, PLAIN_FOCUS)));
    return undefined;
  }
}
