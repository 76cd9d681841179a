import type { Place } from '../../spec/errors.ts';
import type { ParsedXPath } from '../../xml/xpath/syntax.ts';
import type { Condition } from './keep-if/condition.ts';
import type { ModifierCall } from './modifiers/modifier-call.ts';

/** A schema in xml_data_extractor's language, checked and resolved. */
export interface TreeSchema {
  readonly kind: 'tree';
  /** @internal What stands under `schemas`. */
  readonly root: BlockRule;
  /** @internal Whether an extracted zero or false is left out, as the gem does. */
  readonly dropZeros: boolean;
  /** @internal */
  readonly place: Place;
}

/** What a tree schema extracts: the fields of its `schemas`. */
export type Tree = Record<string, unknown>;

/** How a value is made from a context node. Rules that move the context wrap another rule. */
export type Rule =
  | ValueRule
  | TupleRule
  | FixedRule
  | ListRule
  | BlockRule
  | ArrayRule
  | WithinRule
  | ParentRule
  | UnescapeRule;

/** A path as it is written. `anchor.ts` says where it starts. */
export interface TreePath extends ParsedXPath {
  /** Where the value of the path's `<link>` is read, from the same context. */
  readonly link: TreePath | undefined;
  readonly place: Place;
}

/** What is done to an extracted value: the modifiers in order, then the mapper. */
export interface Formatting {
  readonly modifiers: readonly ModifierCall[];
  readonly mapper: Mapper | undefined;
}

export interface Mapper {
  readonly name: string;
  /** The result for each text of a document. */
  readonly options: ReadonlyMap<string, string>;
  /** The result for any other text, and for none. Without one, a value stays as it is. */
  readonly default: unknown;
}

/** `path` and `attr`: the text of the one match, or a list for several. It has one or both. */
export interface ValueRule extends Formatting {
  readonly kind: 'value';
  readonly path: TreePath | undefined;
  /** Local names, read from the first match. Without a path, a child element may stand in. */
  readonly attr: string | readonly string[] | undefined;
  readonly place: Place;
}

/** A list under `path`: a value for each member, `null` for a missing one. */
export interface TupleRule extends Formatting {
  readonly kind: 'tuple';
  readonly members: readonly Rule[];
}

export interface FixedRule {
  readonly kind: 'fixed';
  readonly value: unknown;
}

/** A list as a field, or an empty `array_of`: the members that have a value, flattened. */
export interface ListRule {
  readonly kind: 'list';
  readonly members: readonly Rule[];
}

export interface BlockRule {
  readonly kind: 'block';
  readonly fields: readonly TreeField[];
  readonly keepIf: Condition | undefined;
}

export interface TreeField {
  readonly name: string;
  readonly rule: Rule;
  /** `array_presence: first_only`. It is set only on the fields of an array's item. */
  readonly firstOnly: boolean;
  readonly place: Place;
}

/** `array_of`: an item for each match of the last level, below each match of those before. */
export interface ArrayRule {
  readonly kind: 'array';
  readonly levels: readonly ArrayLevel[];
  readonly item: Rule;
}

export interface ArrayLevel {
  readonly path: TreePath;
  readonly uniqBy: TreePath | undefined;
}

/** `within`: the rule, at the first match. */
export interface WithinRule {
  readonly kind: 'within';
  readonly path: TreePath;
  readonly rule: Rule;
}

/** `in_parent`: the rule, at the nearest ancestor of this name. */
export interface ParentRule {
  readonly kind: 'parent';
  readonly name: string;
  readonly rule: Rule;
}

/** `unescape`: the rule, at the same context, once the text of each match has become markup. */
export interface UnescapeRule {
  readonly kind: 'unescape';
  readonly path: TreePath;
  readonly rule: Rule;
}
