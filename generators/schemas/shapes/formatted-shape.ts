import {
  builtIn,
  type ModifierCall,
  typeAfter,
} from '../../../src/extraction/tree/modifiers/modifier-call.ts';
import type { Formatting, Mapper } from '../../../src/extraction/tree/tree-schema.ts';
import { NULL, type Shape, shapeOfConstant, union, type Variant, valueKindOf } from './shape.ts';

const WITHOUT_NULLS = ['compact', 'compact_blank', 'sort'];

/** What a field's modifiers and mapper make of a shape. */
export function formattedShape(given: Shape, { modifiers, mapper }: Formatting): Shape {
  const modified = modifiers.reduce(
    (shape, call) => union(present(shape.flatMap((variant) => modify(variant, call)))),
    given,
  );
  return mapper === undefined ? modified : map(modified, mapper);
}

/** The variants of the members of a shape's lists at any depth, and those that are no list. */
export function leaves(shape: Shape): Shape {
  return shape.flatMap((variant) => (variant.kind === 'list' ? leaves(variant.item) : variant));
}

/** The variants other than `null`. */
export function present(shape: Shape): Shape {
  return shape.filter(({ kind }) => kind !== 'null');
}

function modify(variant: Variant, call: ModifierCall): Shape {
  if (variant.kind === 'null') return [NULL];
  if (call.custom !== undefined) return [{ kind: 'unknown' }];
  const kind = valueKindOf(variant);
  const { scalar, list } = builtIn(call, kind);
  if (variant.kind === 'list') {
    if (list !== undefined) return modifyList(variant.item, call);
    // A member that gives nothing keeps its place.
    return [{ kind: 'list', item: [...variant.item.flatMap((one) => modify(one, call)), NULL] }];
  }
  if (scalar === undefined) return modifyList([variant], call);
  const result = typeAfter({ kind, list: false }, call);
  // An unknown value may be a list, and then so may the result.
  if (variant.kind === 'unknown') return [variant];
  return [result.list ? { kind: 'list', item: [{ kind: result.kind }] } : { kind: result.kind }];
}

function modifyList(items: Shape, call: ModifierCall): Shape {
  const { kind, list } = typeAfter({ kind: 'unknown', list: true }, call);
  if (kind !== 'unknown') return [{ kind }];
  if (call.name === 'sum')
    return [
      {
        kind: present(items).every((item) => valueKindOf(item) === 'integer') ? 'integer' : 'float',
      },
    ];
  const members = call.name === 'flatten' ? leaves(items) : items;
  const kept = WITHOUT_NULLS.includes(call.name) ? present(members) : members;
  return list ? [{ kind: 'list', item: kept }] : kept;
}

function map(shape: Shape, mapper: Mapper): Shape {
  const fallback = mapper.default ?? undefined;
  return union([
    ...[...mapper.options.values()].map(shapeOfConstant),
    ...(fallback === undefined ? [] : [shapeOfConstant(fallback)]),
    ...shape.flatMap((variant): Shape => {
      if (variant.kind === 'list') return [{ kind: 'list', item: map(variant.item, mapper) }];
      return fallback === undefined || variant.kind === 'unknown' ? [variant] : [];
    }),
  ]);
}
