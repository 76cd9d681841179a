/** An XPath 1.0 expression as it was written, and as plain data. */
export interface ParsedXPath {
  readonly text: string;
  readonly expression: Expression;
}

export type Expression =
  | PathExpression
  | { readonly kind: 'filter'; readonly nodes: Expression; readonly predicates: Predicates }
  | BinaryExpression
  | { readonly kind: 'negation'; readonly operand: Expression }
  | CallExpression
  | { readonly kind: 'literal'; readonly value: string | number }
  /** `<link>`. Outside quotes it is a number where its value reads as one. */
  | { readonly kind: 'link'; readonly quoted: boolean };

export type Predicates = readonly Expression[];

export interface PathExpression {
  readonly kind: 'path';
  readonly start: 'root' | 'context' | Expression;
  readonly steps: readonly Step[];
}

export interface BinaryExpression {
  readonly kind: 'binary';
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface CallExpression {
  readonly kind: 'call';
  readonly name: FunctionName;
  readonly args: readonly Expression[];
}

/** One step, with `.`, `..`, `@` and `//` spelt out as axes. */
export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: Predicates;
  /** As it was written; empty for the step that `//` stands for. */
  readonly text: string;
}

export type NodeTest =
  /** `local` is `*` for any name; `prefix` is empty where there is none. */
  | { readonly kind: 'name'; readonly prefix: string; readonly local: string }
  | { readonly kind: 'node' | 'text' | 'comment' }
  | { readonly kind: 'instruction'; readonly target: string | undefined };

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;

export type Axis = (typeof AXES)[number];
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';
export type Operator = 'or' | 'and' | '|' | Comparison | Arithmetic;
export type ValueType = 'nodes' | 'string' | 'number' | 'boolean';

interface Signature {
  readonly gives: ValueType;
  readonly least: number;
  readonly most: number;
  readonly takesNodes?: true;
}

/** The functions of XPath 1.0. */
export const SIGNATURES = {
  last: { gives: 'number', least: 0, most: 0 },
  position: { gives: 'number', least: 0, most: 0 },
  count: { gives: 'number', least: 1, most: 1, takesNodes: true },
  id: { gives: 'nodes', least: 1, most: 1 },
  'local-name': { gives: 'string', least: 0, most: 1, takesNodes: true },
  'namespace-uri': { gives: 'string', least: 0, most: 1, takesNodes: true },
  name: { gives: 'string', least: 0, most: 1, takesNodes: true },
  string: { gives: 'string', least: 0, most: 1 },
  concat: { gives: 'string', least: 2, most: Infinity },
  'starts-with': { gives: 'boolean', least: 2, most: 2 },
  contains: { gives: 'boolean', least: 2, most: 2 },
  'substring-before': { gives: 'string', least: 2, most: 2 },
  'substring-after': { gives: 'string', least: 2, most: 2 },
  substring: { gives: 'string', least: 2, most: 3 },
  'string-length': { gives: 'number', least: 0, most: 1 },
  'normalize-space': { gives: 'string', least: 0, most: 1 },
  translate: { gives: 'string', least: 3, most: 3 },
  boolean: { gives: 'boolean', least: 1, most: 1 },
  not: { gives: 'boolean', least: 1, most: 1 },
  true: { gives: 'boolean', least: 0, most: 0 },
  false: { gives: 'boolean', least: 0, most: 0 },
  lang: { gives: 'boolean', least: 1, most: 1 },
  number: { gives: 'number', least: 0, most: 1 },
  sum: { gives: 'number', least: 1, most: 1, takesNodes: true },
  floor: { gives: 'number', least: 1, most: 1 },
  ceiling: { gives: 'number', least: 1, most: 1 },
  round: { gives: 'number', least: 1, most: 1 },
} as const satisfies Record<string, Signature>;

export type FunctionName = keyof typeof SIGNATURES;

/** The step that `//` stands for. */
export const ANY_DEPTH: Step = {
  axis: 'descendant-or-self',
  test: { kind: 'node' },
  predicates: [],
  text: '',
};
