/** A `keep_if` expression, parsed. */
export type Condition =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  /** A field of the block. `quoted` is `'name'`, which stands for the value as text. */
  | { readonly kind: 'field'; readonly name: string; readonly quoted: boolean }
  | { readonly kind: 'list'; readonly items: readonly Condition[] }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] }
  | Comparison
  | {
      readonly kind: 'call';
      readonly method: MethodName;
      readonly receiver: Condition;
      readonly args: readonly Condition[];
    };

export interface Comparison {
  readonly kind: 'compare';
  readonly operator: (typeof COMPARISONS)[number];
  readonly left: Condition;
  readonly right: Condition;
}

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;

/** The methods of the language, and how many arguments each takes. */
export const ARGUMENTS = {
  'include?': 'one',
  'exclude?': 'one',
  'in?': 'one',
  'start_with?': 'one or more',
  'end_with?': 'one or more',
  'empty?': 'no',
  'nil?': 'no',
  'blank?': 'no',
  'present?': 'no',
  'zero?': 'no',
  'positive?': 'no',
  'negative?': 'no',
  to_i: 'no',
  to_f: 'no',
  to_s: 'no',
  size: 'no',
  length: 'no',
  strip: 'no',
  upcase: 'no',
  downcase: 'no',
} as const;

export type MethodName = keyof typeof ARGUMENTS;
