import { DataError } from '../../spec/errors.ts';
import { limitProblem } from '../../spec/limits.ts';
import { setOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import { unescapeContent } from '../../xml/unescape.ts';
import { compileXPath, PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import { placeOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { anchor } from './anchor.ts';
import { compileNodePath, textsOf } from './compile-path.ts';
import { compileValue, positioned } from './compile-value.ts';
import { Formatter, fresh, isEmpty } from './formatter.ts';
import { holds } from './keep-if/evaluate-condition.ts';
import type { Extractor, Run, Setting } from './run.ts';
import type {
  ArrayLevel,
  ArrayRule,
  BlockRule,
  ParentRule,
  Rule,
  Tree,
  UnescapeRule,
  WithinRule,
} from './tree-schema.ts';

/** An array in the making. A stream keeps one from record to record, and takes its items away. */
export interface Gathering {
  items: unknown[];
  /** How many items were taken away. */
  taken: number;
  first: boolean;
  /** The `uniq_by` keys of the first level. */
  seen: Set<string> | undefined;
}

/** Adds the items that are found from a context. */
export type Gather = (context: XPathNode, run: Run, into: Gathering) => void;

type ItemExtractor = (context: XPathNode, run: Run, first?: boolean) => unknown;

/** An array with no items yet. */
export function startGathering(): Gathering {
  return { items: [], taken: 0, first: true, seen: undefined };
}

function compileRule(rule: Rule, setting: Setting): Extractor {
  switch (rule.kind) {
    case 'value':
      return compileValue(rule, setting);
    case 'tuple': {
      const members = rule.members.map((member) => compileRule(member, setting));
      const formatter = new Formatter(rule, setting);
      return (context, run) =>
        formatter.format(positioned(members.map((member) => member(context, run))), context, run);
    }
    case 'fixed':
      return () => (isEmpty(rule.value) ? undefined : fresh(rule.value));
    case 'list': {
      const members = rule.members.map((member) => compileRule(member, setting));
      return (context, run) => {
        const values: unknown[] = [];
        for (const member of members) {
          run.trail?.push(values.length);
          addFlattened(values, member(context, run));
          run.trail?.pop();
        }
        return values.length === 0 ? undefined : values;
      };
    }
    case 'block': {
      const block = compileBlock(rule, setting);
      return (context, run) => {
        const tree = block(context, run);
        return isEmpty(tree) ? undefined : tree;
      };
    }
    case 'array': {
      const gather = compileArray(rule, setting);
      return (context, run) => {
        const array = startGathering();
        gather(context, run, array);
        // The copy has no spare room, of which a short array is mostly made.
        return array.items.length === 0 ? undefined : array.items.slice();
      };
    }
    case 'within':
      return compileWithin(rule, setting);
    case 'parent':
      return compileParent(rule, setting);
    case 'unescape':
      return compileUnescape(rule, setting);
  }
}

/** Compiles a block. It gives `undefined` only where `keep_if` fails. */
export function compileBlock(
  { fields, keepIf }: BlockRule,
  setting: Setting,
): (context: XPathNode, run: Run, first?: boolean) => Tree | undefined {
  const compiled = fields.map(({ name, rule, firstOnly }) => {
    const field = setting.field === '' ? name : `${setting.field}.${name}`;
    return { name, firstOnly, extract: compileRule(rule, { ...setting, field }) };
  });
  return (context, run, first = true) => {
    const tree: Tree = {};
    for (const { name, firstOnly, extract } of compiled) {
      run.trail?.push(name);
      const value =
        first || !firstOnly
          ? extract(context, run)
          : run.leftOut(
              context,
              'It has "array_presence: first_only", and this item is not first.',
            );
      run.trail?.pop();
      if (value !== undefined) setOwn<unknown>(tree, name, value);
    }
    if (keepIf === undefined || holds(keepIf, tree)) return tree;
    return run.explain && run.leftOut(context, `Its "keep_if" does not hold for ${quote(tree)}.`);
  };
}

/** Compiles an `array_of`. */
export function compileArray({ levels, item }: ArrayRule, setting: Setting): Gather {
  const inner = { ...setting, top: false };
  const extract: ItemExtractor =
    item.kind === 'block' ? compileBlock(item, inner) : compileRule(item, inner);
  const addItem: Gather = (context, run, into) => {
    if (++run.items > run.limits.nodes) {
      const subject = 'The number of items in the result';
      throw new DataError(limitProblem('nodes', run.limits, subject, placeOf(context)));
    }
    run.trail?.push(into.taken + into.items.length);
    addFlattened(into.items, extract(context, run, into.first));
    run.trail?.pop();
    into.first = false;
  };
  return levels.reduceRight(
    (next, level, index) => compileLevel(level, index === 0, setting.top, next),
    addItem,
  );
}

function compileLevel(level: ArrayLevel, outermost: boolean, top: boolean, next: Gather): Gather {
  const find = compileNodePath(level.path, top && outermost);
  const keyOf = level.uniqBy && compileXPath(anchor(level.uniqBy.expression, false), 'removed');
  return (context, run, into) => {
    const seen = keyOf && ((outermost && into.seen) || new Set<string>());
    if (outermost) into.seen = seen;
    run.outer.push(context);
    for (const match of find(context, run)) {
      if (keyOf !== undefined && seen !== undefined) {
        // As JSON a key is a copy, and does not hold on to the text that it was cut from.
        const key = JSON.stringify(textsOf(keyOf(match, PLAIN_FOCUS)));
        if (seen.has(key)) continue;
        seen.add(key);
      }
      next(match, run, into);
    }
    run.outer.pop();
  };
}

function compileWithin({ path, rule }: WithinRule, setting: Setting): Extractor {
  const find = compileNodePath(path, setting.top);
  const extract = compileRule(rule, { ...setting, top: false });
  return (context, run) => {
    const [match] = find(context, run);
    if (match === undefined) return undefined;
    run.outer.push(context);
    const value = extract(match, run);
    run.outer.pop();
    return value;
  };
}

// A block that a link or `..` led to is not inside the one it came from, yet the gem finds that too.
function compileParent({ name, rule }: ParentRule, setting: Setting): Extractor {
  const extract = compileRule(rule, { ...setting, top: false });
  const nearest = (from: XPathNode | undefined): XPathNode | undefined => {
    let node = from;
    while (node && !(node.kind === 'element' && node.name.local === name)) node = node.parent;
    return node;
  };
  return (context, run) => {
    const parent =
      nearest(context.parent) ?? nearest(context) ?? nearest(run.outer.findLast(nearest));
    if (parent !== undefined) return extract(parent, run);
    return run.leftOut(context, `Its "in_parent" finds no element ${quote(name)} above.`);
  };
}

function compileUnescape({ path, rule }: UnescapeRule, setting: Setting): Extractor {
  const find = compileNodePath(path, setting.top);
  const extract = compileRule(rule, setting);
  return (context, run) => {
    for (const match of find(context, run)) {
      if (match.kind === 'element') unescapeContent(match, run.limits);
    }
    return extract(context, run);
  };
}

function addFlattened(values: unknown[], value: unknown): void {
  if (Array.isArray(value)) for (const member of value) addFlattened(values, member);
  else if (value !== undefined && value !== null) values.push(value);
}
