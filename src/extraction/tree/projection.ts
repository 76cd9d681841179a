import type { TreeWatcher } from '../../xml/parser/tree-builder.ts';
import { operandsOf } from '../../xml/xpath/analysis.ts';
import type { Expression, PathExpression, Step } from '../../xml/xpath/syntax.ts';
import { anchor } from './anchor.ts';
import { ANY, type ElementPattern, ElementPatterns } from './element-patterns.ts';
import type { ArrayLevel, Rule, TreePath, TreeSchema, ValueRule } from './tree-schema.ts';

const ANY_ELEMENT: ElementPattern = { name: ANY, parent: ANY };
/** The context at the top level, told by its identity. What is read there may be anything. */
const DOCUMENT: ElementPattern = { name: ANY, parent: ANY };
/** What an attribute or a computed value reaches. */
const NO_ELEMENT: ElementPattern = { name: '', parent: ANY };

const READ_NOTHING = ['position', 'last', 'true', 'false'];

/**
 * The elements that a schema can come upon. Leaving the others out of a whole document saves most
 * of its memory, and so most of the garbage collector's time.
 *
 * Each private method notes what a part of the schema needs. Those for paths give what they reach.
 */
export class Projection {
  readonly #named = new ElementPatterns();
  /** The elements whose text is read, so that all inside them counts. */
  readonly #read = new ElementPatterns();
  #needsAll = false;

  constructor(schema: TreeSchema) {
    this.#rule(schema.root, DOCUMENT);
  }

  /** What drops the other elements while one document is parsed, if any can be dropped. */
  watcher(): TreeWatcher | undefined {
    if (this.#needsAll || this.#read.hasAnyName) return undefined;
    let insideRead = 0;
    return {
      opened: (element) => {
        if (insideRead > 0 || this.#read.matches(element)) insideRead++;
      },
      closed: (element) => {
        if (insideRead === 0)
          return element.firstChild || this.#named.matches(element) ? 'keep' : 'drop';
        insideRead--;
        return 'keep';
      },
    };
  }

  #rule(rule: Rule, context: ElementPattern): void {
    switch (rule.kind) {
      case 'value':
        this.#value(rule, context);
        break;
      case 'tuple':
      case 'list':
        for (const member of rule.members) this.#rule(member, context);
        break;
      case 'block':
        for (const field of rule.fields) this.#rule(field.rule, context);
        break;
      case 'array':
        this.#rule(rule.item, this.#levels(rule.levels, context));
        break;
      case 'within':
        this.#rule(rule.rule, this.#path(rule.path, context));
        break;
      case 'parent':
        this.#rule(rule.rule, { name: rule.name, parent: ANY });
        break;
      case 'unescape':
        this.#read.add(this.#path(rule.path, context));
        this.#rule(rule.rule, context);
    }
  }

  #value({ path, attr = [] }: ValueRule, context: ElementPattern): void {
    const names = [attr].flat();
    if (path === undefined) {
      for (const name of names) this.#read.add({ name, parent: context.name });
      return;
    }
    const reached = this.#path(path, context);
    if (names.length === 0) this.#read.add(reached);
  }

  #levels(levels: readonly ArrayLevel[], context: ElementPattern): ElementPattern {
    return levels.reduce((outer, { path, uniqBy }) => {
      const reached = this.#path(path, outer);
      if (uniqBy !== undefined) this.#read.add(this.#path(uniqBy, reached));
      return reached;
    }, context);
  }

  #path({ expression, link }: TreePath, context: ElementPattern): ElementPattern {
    if (link !== undefined) this.#read.add(this.#path(link, context));
    return this.#expression(anchor(expression, context === DOCUMENT), context);
  }

  #expression(expression: Expression, context: ElementPattern): ElementPattern {
    if (expression.kind === 'path') return this.#steps(expression, context);
    const reached = operandsOf(expression).map((operand) => this.#expression(operand, context));
    if (expression.kind === 'binary' && expression.operator === '|') return reached.reduce(either);
    for (const operand of reached) this.#read.add(operand);
    if (expression.kind === 'filter') this.#needsAll = true;
    if (expression.kind === 'call' && !READ_NOTHING.includes(expression.name)) {
      if (expression.args.length === 0) this.#read.add(context);
      if (expression.name === 'id') this.#needsAll = true;
    }
    return NO_ELEMENT;
  }

  #steps({ start, steps }: PathExpression, context: ElementPattern): ElementPattern {
    if (typeof start !== 'string') this.#needsAll = true;
    let reached = start === 'root' ? ANY_ELEMENT : context;
    for (const [index, step] of steps.entries()) {
      reached = this.#step(step, steps[index + 1], reached);
      for (const test of step.predicates) this.#read.add(this.#expression(test, reached));
    }
    return reached;
  }

  #step({ axis, test, text }: Step, next: Step | undefined, from: ElementPattern): ElementPattern {
    if (axis === 'attribute') return NO_ELEMENT;
    if (test.kind === 'name' && test.local !== '*') {
      const reached = { name: test.local, parent: axis === 'child' ? from.name : ANY };
      this.#named.add(reached);
      return reached;
    }
    if (test.kind === 'node' && axis === 'self') return from === DOCUMENT ? ANY_ELEMENT : from;
    const climbs = test.kind === 'node' && axis === 'parent';
    const isDoubleSlash = text === '' && next?.axis === 'child';
    if (!climbs && !isDoubleSlash) this.#needsAll = true;
    return ANY_ELEMENT;
  }
}

function either(one: ElementPattern, other: ElementPattern): ElementPattern {
  if (one.name !== other.name) return ANY_ELEMENT;
  return one.parent === other.parent ? one : { name: one.name, parent: ANY };
}
