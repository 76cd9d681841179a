import { setOwn } from '../text/own-key.ts';
import type { Place } from './errors.ts';

/** A YAML value that knows its place. Aliases and merge keys are already resolved. */
export type SpecNode = SpecScalar | SpecList | SpecMap;

/** A scalar: `value` as YAML 1.2 reads it, and `text` as it was written (`01`, `No`, `1.50`). */
export interface SpecScalar {
  readonly kind: 'scalar';
  readonly value: string | number | boolean | null;
  readonly text: string;
  /** In quotes or a block, so its author meant text. */
  readonly quoted: boolean;
  /** Such as `!ruby/regexp`. */
  readonly tag?: string | undefined;
  readonly place: Place;
}

export interface SpecList {
  readonly kind: 'list';
  readonly items: readonly SpecNode[];
  readonly place: Place;
}

/** A map, by the text of its keys, in the order of the file. */
export interface SpecMap {
  readonly kind: 'map';
  readonly entries: ReadonlyMap<string, SpecEntry>;
  readonly place: Place;
}

export interface SpecEntry {
  readonly key: SpecScalar;
  readonly value: SpecNode;
}

/** Whether a key is absent, or there with nothing after it. */
export function isBlank(node: SpecNode | undefined): boolean {
  return node === undefined || (node.kind === 'scalar' && node.value === null);
}

/** The node as plain data. */
export function plainValue(node: SpecNode): unknown {
  if (node.kind === 'scalar') return node.value;
  if (node.kind === 'list') return node.items.map(plainValue);
  const record: Record<string, unknown> = {};
  for (const [key, { value }] of node.entries) setOwn(record, key, plainValue(value));
  return record;
}
