import type { ValueKind } from '../../../src/extraction/tree/modifiers/built-in.ts';

/** What a value may be: any of these variants. TypeScript and JSON Schema are printed from it. */
export type Shape = readonly Variant[];

export type Variant =
  | { readonly kind: ValueKind | 'null' }
  | { readonly kind: 'constant'; readonly value: string | number | boolean }
  | { readonly kind: 'list'; readonly item: Shape }
  | { readonly kind: 'object'; readonly members: readonly Member[] }
  /** A type that has a declaration of its own. */
  | { readonly kind: 'named'; readonly name: string };

export interface Member {
  readonly key: string;
  readonly required: boolean;
  readonly shape: Shape;
  /** Lines of documentation. */
  readonly notes?: readonly (string | undefined)[];
}

export const NULL: Variant = { kind: 'null' };

/** All the variants, each once: lists become one list, and what another variant covers goes. */
export function union(variants: Shape): Shape {
  const kinds = new Set(variants.map(({ kind }) => kind));
  if (kinds.has('unknown')) return [{ kind: 'unknown' }];
  const singles = variants.filter(
    (variant) => variant.kind !== 'list' && variant.kind !== 'null' && !isCovered(variant, kinds),
  );
  const items = variants.flatMap((variant) => (variant.kind === 'list' ? variant.item : []));
  return [
    ...new Map(singles.map((variant) => [JSON.stringify(variant), variant])).values(),
    ...(kinds.has('list') ? [{ kind: 'list', item: union(items) } as const] : []),
    ...(kinds.has('null') ? [NULL] : []),
  ];
}

/** The shape of a value that a spec gives. */
export function shapeOfConstant(value: unknown): Variant {
  if (value === null || value === undefined) return NULL;
  if (typeof value === 'bigint') return { kind: 'integer' };
  if (value instanceof Date) return { kind: 'timestamp' };
  if (Array.isArray(value)) return { kind: 'list', item: union(value.map(shapeOfConstant)) };
  if (typeof value === 'string' || typeof value === 'boolean') return { kind: 'constant', value };
  if (typeof value === 'number')
    return Number.isFinite(value) ? { kind: 'constant', value } : { kind: 'unknown' };
  const members = Object.entries(value).map(([key, member]) => ({
    key,
    required: true,
    shape: [shapeOfConstant(member)],
  }));
  return { kind: 'object', members };
}

/** The kind of a variant as a modifier sees it. */
export function valueKindOf(variant: Variant): ValueKind {
  switch (variant.kind) {
    case 'constant':
      if (typeof variant.value === 'string') return 'text';
      if (typeof variant.value === 'boolean') return 'boolean';
      return Number.isInteger(variant.value) ? 'integer' : 'float';
    case 'null':
    case 'list':
    case 'object':
    case 'named':
      return 'unknown';
    default:
      return variant.kind;
  }
}

function isCovered(variant: Variant, kinds: ReadonlySet<Variant['kind']>): boolean {
  if (variant.kind === 'date') return kinds.has('text');
  return variant.kind === 'constant' && kinds.has(valueKindOf(variant));
}
