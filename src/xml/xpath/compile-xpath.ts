import { FUNCTIONS } from './functions.ts';
import type { Namespaces } from './node-test.ts';
import { inOrder, type Nodes } from './nodes.ts';
import { compilePath } from './paths.ts';
import { type Compiler, compilePredicates } from './steps.ts';
import type { Arithmetic, BinaryExpression, CallExpression, Expression } from './syntax.ts';
import { asBoolean, asNumber, compare, type Evaluate, type Focus } from './values.ts';

/** The focus of a whole expression that has no link. */
export const PLAIN_FOCUS: Focus = { position: 1, size: 1, link: '' };

// A longer number could lose digits, and so equal another record's.
const EXACT_NUMBER = /^\s*-?(?:\d{1,15}|(?=[\d.]{3,16}\s*$)\d+\.\d+)\s*$/;

/** What each arithmetic operator does. */
export const ARITHMETIC: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  div: (left, right) => left / right,
  mod: (left, right) => left % right,
};

/** Compiles an expression to a function over the light tree. */
export function compileXPath(expression: Expression, namespaces: Namespaces): Evaluate {
  const compiler: Compiler = { namespaces, compile: (part) => compilePart(part, compiler) };
  return compiler.compile(expression);
}

/** Compiles an expression whose type is `nodes`. */
export function compileSelection(expression: Expression, namespaces: Namespaces): Evaluate<Nodes> {
  return compileXPath(expression, namespaces) as Evaluate<Nodes>;
}

/** What `<link>` stands for: outside quotes, a number where its text reads as one. */
export function linkValue(link: string, quoted: boolean): string | number {
  return !quoted && EXACT_NUMBER.test(link) ? Number(link) : link;
}

function compilePart(expression: Expression, compiler: Compiler): Evaluate {
  switch (expression.kind) {
    case 'path':
      return compilePath(expression, compiler);
    case 'filter': {
      const select = compileSelection(expression.nodes, compiler.namespaces);
      const narrow = compilePredicates(expression.predicates, compiler);
      return (node, focus) => narrow(select(node, focus), focus);
    }
    case 'binary':
      return compileBinary(expression, compiler);
    case 'negation': {
      const operand = compiler.compile(expression.operand);
      return (node, focus) => -asNumber(operand(node, focus));
    }
    case 'call':
      return compileCall(expression, compiler);
    case 'literal':
      return () => expression.value;
    case 'link':
      return (_, { link }) => linkValue(link, expression.quoted);
  }
}

function compileBinary(expression: BinaryExpression, compiler: Compiler): Evaluate {
  const { operator } = expression;
  if (operator === '|') {
    const left = compileSelection(expression.left, compiler.namespaces);
    const right = compileSelection(expression.right, compiler.namespaces);
    return (node, focus) => inOrder(left(node, focus).concat(right(node, focus)));
  }
  const [left, right] = [compiler.compile(expression.left), compiler.compile(expression.right)];
  switch (operator) {
    case 'or':
      return (node, focus) => asBoolean(left(node, focus)) || asBoolean(right(node, focus));
    case 'and':
      return (node, focus) => asBoolean(left(node, focus)) && asBoolean(right(node, focus));
    case '+':
    case '-':
    case '*':
    case 'div':
    case 'mod': {
      const apply = ARITHMETIC[operator];
      return (node, focus) => apply(asNumber(left(node, focus)), asNumber(right(node, focus)));
    }
    default:
      return (node, focus) => compare(operator, left(node, focus), right(node, focus));
  }
}

function compileCall({ name, args }: CallExpression, compiler: Compiler): Evaluate {
  const removed = compiler.namespaces === 'removed';
  if (removed && name === 'namespace-uri') return () => '';
  const apply = FUNCTIONS[removed && name === 'name' ? 'local-name' : name];
  const operands = args.map(compiler.compile);
  return (node, focus) => {
    const values = operands.map((operand) => operand(node, focus));
    return apply(values, node, focus);
  };
}
