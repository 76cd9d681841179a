import { quote } from '../../text/quote.ts';
import { intern } from '../../xml/parser/names.ts';
import { childElements, rootElement, type XmlAttribute, type XmlElement } from '../../xml/tree.ts';
import { PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import { compileDeadEnd } from '../../xml/xpath/dead-end.ts';
import { textOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { childNames, soleMatch } from '../../xml/xpath/sole-match.ts';
import type { Step } from '../../xml/xpath/syntax.ts';
import { explainMiss } from '../explanation.ts';
import { compileNodePath, compilePath } from './compile-path.ts';
import { compileModifiers } from './modifiers/compile-modifiers.ts';
import { isBlank, rubyText } from './modifiers/ruby-values.ts';
import type { Extractor, Run, Setting } from './run.ts';
import type { Formatting, Mapper, TreePath, ValueRule } from './tree-schema.ts';

/** Compiles `path` and `attr`, with their modifiers and mapper. */
export function compileValue(rule: ValueRule, setting: Setting): Extractor {
  const { path, attr = [] } = rule;
  const read =
    path !== undefined && rule.attr === undefined
      ? compileText(path, setting.top)
      : compileAttributes(path, attr, setting.top);
  return formatted(read, rule, setting);
}

/** The values of `read` after the modifiers and the mapper, with blank ones left out. */
export function formatted(read: Extractor, formatting: Formatting, setting: Setting): Extractor {
  const { modifiers, mapper } = formatting;
  const { dropZeros, field } = setting;
  const modify = modifiers.length === 0 ? undefined : compileModifiers(modifiers);
  return (context, run) => {
    run.source = context;
    const found = read(context, run);
    run.field = field;
    const value = modify === undefined ? found : modify(found, run);
    const empty = isEmpty(value) || (dropZeros && (value === 0 || value === false));
    if (!empty) return mapper === undefined ? value : mapped(value, mapper);
    const filled = mapper && mapped(undefined, mapper);
    if (filled !== undefined || found === undefined || run.explain === undefined) return filled;
    const cause = isEmpty(value) ? 'its modifiers leave nothing' : '"drop_zeros" leaves it out';
    const message = isEmpty(found) ? 'Its text is blank.' : `It is ${quote(found)}, but ${cause}.`;
    return run.leftOut(run.source, message);
  };
}

/** Whether a value is left out: missing, blank, an empty list or an empty block. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'number') return Number.isNaN(value);
  // Most texts start with a visible ASCII character, which settles it at once.
  if (typeof value === 'string' && value !== '') {
    const code = value.charCodeAt(0);
    if (code > 0x20 && code < 0x7f) return false;
  }
  return value !== false && isBlank(value);
}

/** A copy of a value of the schema, so that no two results share a list or a map. */
export function fresh(value: unknown): unknown {
  return typeof value === 'object' ? structuredClone(value) : value;
}

/** What a mapper makes of a value, or of each member of a list. */
export function mapped(value: unknown, mapper: Mapper): unknown {
  if (Array.isArray(value)) return value.map((member) => mapped(member, mapper));
  return mapper.options.get(rubyText(value)) ?? fresh(mapper.default) ?? value;
}

function compileText(path: TreePath, top: boolean): Extractor {
  const find = compilePath(path, top);
  const names = top ? undefined : childNames(path.expression);
  return (context, run) => {
    const sole = names && soleMatch(context, names);
    if (sole !== undefined) {
      run.source = sole;
      return textOf(sole);
    }
    const found = find(context, run);
    if (typeof found !== 'object') return found;
    if (found[0] === undefined) return undefined;
    run.source = found[0];
    return found.length === 1 ? textOf(found[0]) : found.map(textOf);
  };
}

function compileAttributes(
  path: TreePath | undefined,
  attr: string | readonly string[],
  top: boolean,
): Extractor {
  const find = path && compileNodePath(path, top);
  const readers = [attr].flat().map((name) => compileAttribute(intern(name), path === undefined));
  const single = typeof attr === 'string' ? readers[0] : undefined;
  return (context, run) => {
    const found = find === undefined ? context : find(context, run)[0];
    if (found === undefined) return undefined;
    const owner = found.kind === 'document' ? rootElement(found) : found;
    return single === undefined ? positioned(readers, owner, run) : single(owner, run);
  };
}

/** A value for each reader, with `null` for a missing one. If all are missing, so is the list. */
export function positioned(
  readers: readonly Extractor[],
  context: XPathNode,
  run: Run,
): unknown[] | undefined {
  const values = readers.map((read) => read(context, run) ?? null);
  return values.every((value) => value === null) ? undefined : values;
}

function compileAttribute(local: string, orChild: boolean): Extractor {
  const test = { kind: 'name', prefix: '', local } as const;
  const step: Step = { axis: 'attribute', test, predicates: [], text: `@${local}` };
  const deadEnd = compileDeadEnd({ kind: 'path', start: 'context', steps: [step] }, 'removed');
  return (owner, run) => {
    if (owner.kind === 'element') {
      const found = attributeOf(owner, local) ?? (orChild ? childOf(owner, local) : undefined);
      if (found !== undefined) {
        run.source = found;
        return textOf(found);
      }
    }
    run.explain?.(explainMiss(run.way, step.text, owner, deadEnd(owner, PLAIN_FOCUS)));
    return undefined;
  };
}

function attributeOf(owner: XmlElement, local: string): XmlAttribute | undefined {
  for (const attribute of owner.attributes) if (attribute.name.local === local) return attribute;
  return undefined;
}

function childOf(owner: XmlElement, local: string): XmlElement | undefined {
  return childElements(owner).find(({ name }) => name.local === local);
}
