import { suggest } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { typeOf } from './analysis.ts';
import {
  ANY_DEPTH,
  AXES,
  type Axis,
  type Expression,
  type FunctionName,
  type NodeTest,
  type Operator,
  type ParsedXPath,
  SIGNATURES,
  type Step,
} from './syntax.ts';
import { LINK, pathError, type Source, type Token, tokenize } from './tokens.ts';

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly Operator[])[] = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];
const NODE_TYPES: ReadonlyMap<string, Exclude<NodeTest['kind'], 'name'>> = new Map([
  ['node', 'node'],
  ['text', 'text'],
  ['comment', 'comment'],
  ['processing-instruction', 'instruction'],
]);
// These keep every walk over an expression far from the end of the stack.
const MOST_TOKENS = 2000;
const DEEPEST_NESTING = 50;

/** How an expression is read. */
export interface XPathOptions {
  /** Whether `<link>` may stand for a value or a name. */
  readonly link?: boolean;
  /** What the expression belongs to, for messages: `field "total"`. */
  readonly owner?: string;
}

/**
 * Parses XPath 1.0, and checks its functions and types. Throws a `SpecError` without a place, for
 * `SpecReader.attempt` to give it one.
 */
export function parseXPath(text: string, options: XPathOptions = {}): ParsedXPath {
  const source = { text, owner: options.owner };
  if (options.link !== true && text.includes(LINK)) {
    throw pathError(source, text.indexOf(LINK), `${LINK} needs a "link" beside the path`);
  }
  return { text, expression: new Parser(source).whole() };
}

class Parser {
  readonly #source: Source;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  whole(): Expression {
    const excess = this.#tokens[MOST_TOKENS];
    if (excess !== undefined) this.#fail(excess, `it has more than ${MOST_TOKENS} parts`);
    const expression = this.#expression();
    if (this.#peek().kind !== 'end') this.#unexpected('an operator or the end');
    return expression;
  }

  #expression(): Expression {
    if (++this.#depth > DEEPEST_NESTING) {
      this.#fail(this.#peek(), `brackets are nested more than ${DEEPEST_NESTING} deep`);
    }
    const expression = this.#binary(0);
    this.#depth--;
    return expression;
  }

  #binary(level: number): Expression {
    const operators = LEVELS[level];
    if (operators === undefined) return this.#unary();
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => this.#take(candidate));
      if (operator === undefined) return left;
      left = { kind: 'binary', operator, left, right: this.#binary(level + 1) };
    }
  }

  #unary(): Expression {
    if (this.#take('-')) return { kind: 'negation', operand: this.#unary() };
    let left = this.#path();
    for (let bar = this.#peek(); this.#take('|'); bar = this.#peek()) {
      const right = this.#nodes(this.#path(), bar);
      left = { kind: 'binary', operator: '|', left: this.#nodes(left, bar), right };
    }
    return left;
  }

  #path(): Expression {
    if (this.#take('//')) return { kind: 'path', start: 'root', steps: this.#steps([ANY_DEPTH]) };
    if (this.#take('/')) {
      const { kind, text } = this.#peek();
      const more = kind === 'name' || ['.', '..', '@', '*'].includes(text);
      return { kind: 'path', start: 'root', steps: more ? this.#steps([]) : [] };
    }
    const primary = this.#primary();
    if (primary === undefined) return { kind: 'path', start: 'context', steps: this.#steps([]) };
    const after = this.#peek();
    const predicates = this.#predicates();
    const start: Expression =
      predicates.length === 0
        ? primary
        : { kind: 'filter', nodes: this.#nodes(primary, after), predicates };
    const deep = this.#take('//');
    if (!deep && !this.#take('/')) return start;
    const steps = this.#steps(deep ? [ANY_DEPTH] : []);
    return { kind: 'path', start: this.#nodes(start, after), steps };
  }

  #primary(): Expression | undefined {
    const { kind, text } = this.#peek();
    const next = this.#peek(1).text;
    if (kind === 'number' || kind === 'literal') {
      this.#index++;
      return kind === 'number'
        ? { kind: 'literal', value: Number(text) }
        : linked(text.slice(1, -1));
    }
    if (next !== '/' && this.#take(LINK)) return { kind: 'link', quoted: false };
    if (kind === 'name' && next === '(' && !NODE_TYPES.has(text)) return this.#call();
    if (!this.#take('(')) return undefined;
    const inner = this.#expression();
    this.#expect(')');
    return inner;
  }

  #call(): Expression {
    const token = this.#peek();
    if (!Object.hasOwn(SIGNATURES, token.text)) {
      const hint = suggest(token.text, Object.keys(SIGNATURES));
      this.#fail(token, `there is no function ${quote(token.text)}`, hint);
    }
    const name = token.text as FunctionName;
    this.#index += 2;
    const args: Expression[] = [];
    if (this.#peek().text !== ')') {
      do args.push(this.#expression());
      while (this.#take(','));
    }
    this.#expect(')');
    const signature = SIGNATURES[name];
    const { least, most } = signature;
    if (args.length < least || args.length > most) {
      const count = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
      this.#fail(token, `${name}() takes ${count} argument${count === 1 ? '' : 's'}`);
    }
    if ('takesNodes' in signature) for (const arg of args) this.#nodes(arg, token);
    return { kind: 'call', name, args };
  }

  #steps(steps: Step[]): Step[] {
    for (;;) {
      steps.push(this.#step());
      if (this.#take('//')) steps.push(ANY_DEPTH);
      else if (!this.#take('/')) return steps;
    }
  }

  #step(): Step {
    const { offset, text } = this.#peek();
    if (this.#take('.') || this.#take('..')) {
      return {
        axis: text === '.' ? 'self' : 'parent',
        test: { kind: 'node' },
        predicates: [],
        text,
      };
    }
    const axis = this.#axis();
    const name = this.#peek().text;
    const test = this.#test();
    const predicates = this.#predicates();
    const written = this.#source.text.slice(offset, this.#peek().offset).trim();
    if (!name.includes(LINK)) return { axis, test, predicates, text: written };
    const left: Expression = { kind: 'call', name: 'local-name', args: [] };
    predicates.unshift({ kind: 'binary', operator: '=', left, right: linked(name) });
    return { axis, test: { kind: 'name', prefix: '', local: '*' }, predicates, text: written };
  }

  #axis(): Axis {
    if (this.#take('@')) return 'attribute';
    if (this.#peek(1).text !== '::') return 'child';
    const token = this.#peek();
    this.#index += 2;
    return (
      AXES.find((axis) => axis === token.text) ??
      this.#fail(token, `there is no axis ${quote(token.text)}`, suggest(token.text, AXES))
    );
  }

  #test(): NodeTest {
    const { kind, text } = this.#peek();
    if (kind !== 'name' && text !== '*') this.#unexpected('a name or a value');
    this.#index++;
    const type = NODE_TYPES.get(text);
    if (type === undefined || !this.#take('(')) {
      const colon = text.indexOf(':');
      return {
        kind: 'name',
        prefix: text.slice(0, Math.max(colon, 0)),
        local: text.slice(colon + 1),
      };
    }
    const named = type === 'instruction' && this.#peek().kind === 'literal';
    const target = named ? this.#peek().text.slice(1, -1) : undefined;
    if (named) this.#index++;
    this.#expect(')');
    return type === 'instruction' ? { kind: type, target } : { kind: type };
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#take('[')) {
      predicates.push(this.#expression());
      this.#expect(']');
    }
    return predicates;
  }

  #nodes(expression: Expression, user: Token): Expression {
    const type = typeOf(expression);
    if (type === 'nodes') return expression;
    return this.#fail(user, `${quote(user.text)} works on nodes, not on a ${type}`);
  }

  #peek(ahead = 0): Token {
    return (
      this.#tokens[this.#index + ahead] ?? {
        kind: 'end',
        text: '',
        offset: this.#source.text.length,
      }
    );
  }

  #take(text: string): boolean {
    const found = this.#peek().text === text;
    if (found) this.#index++;
    return found;
  }

  #expect(text: string): void {
    if (!this.#take(text)) this.#unexpected(quote(text));
  }

  #unexpected(expected: string): never {
    const token = this.#peek();
    const found = token.kind === 'end' ? '' : `, found ${quote(token.text)}`;
    return this.#fail(token, `expected ${expected}${found}`);
  }

  #fail(token: Token, cause: string, hint?: string): never {
    throw pathError(this.#source, token.offset, cause, hint);
  }
}

/** A text in which each `<link>` is the link's value. */
function linked(text: string): Expression {
  const link: Expression = { kind: 'link', quoted: true };
  if (text === LINK) return link;
  if (!text.includes(LINK)) return { kind: 'literal', value: text };
  const args = text
    .split(LINK)
    .flatMap((value): Expression[] => [link, { kind: 'literal', value }]);
  return { kind: 'call', name: 'concat', args: args.slice(1) };
}
