import type { TreeWatcher } from '../../xml/parser/tree-builder.ts';
import { operandsOf } from '../../xml/xpath/analysis.ts';
import type { Expression, PathExpression } from '../../xml/xpath/syntax.ts';
import { anchor } from './anchor.ts';
import type { Rule, TreePath, TreeSchema } from './tree-schema.ts';

// A context is the local name of the elements that a path has reached, or one of these.
const DOCUMENT = '/';
const ANY_ELEMENT = '*';
const ATTRIBUTE = '@';
const READ_NOTHING = ['position', 'last', 'true', 'false'];

/**
 * The elements that a schema can come upon. Leaving the others out of a whole document saves most
 * of its memory, and so most of the garbage collector's time.
 */
export class Projection {
  readonly #named = new Set<string>();
  /** The elements whose text is read, so that all inside them counts. */
  readonly #read = new Set<string>();
  #needsAll = false;

  constructor(schema: TreeSchema) {
    this.#rule(schema.root, DOCUMENT);
  }

  /** What drops the other elements while one document is parsed, if any can be dropped. */
  watcher(): TreeWatcher | undefined {
    if (this.#needsAll || this.#read.has(DOCUMENT) || this.#read.has(ANY_ELEMENT)) return undefined;
    let insideRead = 0;
    return {
      opened: ({ name }) => {
        if (insideRead > 0 || this.#read.has(name.local)) insideRead++;
      },
      closed: ({ name, firstChild }) => {
        if (insideRead === 0) return firstChild || this.#named.has(name.local) ? 'keep' : 'drop';
        insideRead--;
        return 'keep';
      },
    };
  }

  #rule(rule: Rule, context: string): void {
    if (rule.kind === 'value') {
      const reached = rule.path && this.#path(rule.path, context);
      if (reached === undefined) for (const name of [rule.attr ?? []].flat()) this.#read.add(name);
      else if (rule.attr === undefined) this.#read.add(reached);
    } else if (rule.kind === 'array') {
      const item = rule.levels.reduce((outer, { path, uniqBy }) => {
        const reached = this.#path(path, outer);
        if (uniqBy !== undefined) this.#read.add(this.#path(uniqBy, reached));
        return reached;
      }, context);
      this.#rule(rule.item, item);
    } else if (rule.kind === 'unescape') {
      this.#read.add(this.#path(rule.path, context));
      this.#rule(rule.rule, context);
    } else if (rule.kind === 'within') this.#rule(rule.rule, this.#path(rule.path, context));
    else if (rule.kind === 'parent') this.#rule(rule.rule, rule.name);
    else if (rule.kind === 'block')
      for (const field of rule.fields) this.#rule(field.rule, context);
    else if (rule.kind !== 'fixed') for (const member of rule.members) this.#rule(member, context);
  }

  #path({ expression, link }: TreePath, context: string): string {
    if (link !== undefined) this.#read.add(this.#path(link, context));
    return this.#expression(anchor(expression, context === DOCUMENT), context);
  }

  /** Gives what the expression reaches. A computed value needs as little as an attribute. */
  #expression(expression: Expression, context: string): string {
    if (expression.kind === 'path') return this.#steps(expression, context);
    const reached = operandsOf(expression).map((operand) => this.#expression(operand, context));
    if (expression.kind === 'binary' && expression.operator === '|') {
      return reached[0] === reached[1] ? (reached[0] ?? ANY_ELEMENT) : ANY_ELEMENT;
    }
    for (const name of reached) this.#read.add(name);
    if (expression.kind === 'filter') this.#needsAll = true;
    if (expression.kind === 'call' && !READ_NOTHING.includes(expression.name)) {
      if (expression.args.length === 0) this.#read.add(context);
      if (expression.name === 'id') this.#needsAll = true;
    }
    return ATTRIBUTE;
  }

  #steps({ start, steps }: PathExpression, context: string): string {
    if (typeof start !== 'string') this.#needsAll = true;
    let reached = start === 'root' ? ANY_ELEMENT : context;
    for (const [index, { axis, test, predicates, text }] of steps.entries()) {
      const staysOrClimbs = test.kind === 'node' && (axis === 'self' || axis === 'parent');
      const leadsToChild = text === '' && steps[index + 1]?.axis === 'child';
      if (axis === 'attribute') reached = ATTRIBUTE;
      else if (test.kind === 'name' && test.local !== '*') {
        reached = test.local;
        this.#named.add(reached);
      } else if (!staysOrClimbs && !leadsToChild) this.#needsAll = true;
      else if (axis !== 'self') reached = ANY_ELEMENT;
      for (const predicate of predicates) this.#read.add(this.#expression(predicate, reached));
    }
    return reached;
  }
}
