import { DataError, type Place } from '../../spec/errors.ts';
import { limitProblem } from '../../spec/limits.ts';
import { PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import type { DeadEnd } from '../../xml/xpath/dead-end.ts';
import { placeOf, textOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { asString } from '../../xml/xpath/values.ts';
import { explainMiss } from '../explanation.ts';
import type { ResolvedOptions } from '../options.ts';
import type { RowCollector } from './row-collector.ts';
import type { RowOrigin } from './row-converter.ts';
import type { RowField } from './row-schema.ts';
import type { CompiledField, CompiledNode } from './xml-paths.ts';

/** Walks the nodes of a schema over a document, and adds a row for each combination of matches. */
export class RowWalker implements RowOrigin {
  readonly #collector: RowCollector;
  readonly #options: ResolvedOptions;
  /** By field: its text, and the node that gave it or, failing that, its context. */
  readonly #texts: (string | null | undefined)[] = [];
  readonly #sources: (XPathNode | undefined)[] = [];
  readonly #readers: (CompiledField | undefined)[] = [];
  readonly #pinned = new Map<RowField, Place>();
  #rows = 0;

  constructor(collector: RowCollector, options: ResolvedOptions) {
    this.#collector = collector;
    this.#options = options;
  }

  /** Reads fields, whose texts then stand in every row until they are read again. */
  readFields(fields: readonly CompiledField[], context: XPathNode): void {
    for (const reader of fields) {
      const { index, name } = reader.field;
      const found = reader.evaluate(context, PLAIN_FOCUS);
      const node = typeof found === 'object' ? found[0] : undefined;
      const text = typeof found === 'object' ? node && textOf(node) : asString(found);
      this.#texts[index] = text;
      this.#sources[index] = node ?? context;
      this.#readers[index] = reader;
      if (text !== undefined) continue;
      this.#options.explain?.(
        explainMiss(name, reader.path.text, context, reader.deadEnd(context, PLAIN_FOCUS)),
      );
    }
  }

  /** Notes the places of fields whose part of the document is about to be forgotten. */
  pin(fields: readonly CompiledField[]): void {
    for (const { field } of fields) this.#pinned.set(field, this.placeOf(field));
  }

  /** Adds the rows of sibling nodes. */
  addRows(nodes: readonly CompiledNode[], context: XPathNode): void {
    this.#rows = 0;
    this.#combine(nodes, 0, context, this.#add);
  }

  /** Adds the rows of a node's matches, and says whether it has any. */
  addMatches(node: CompiledNode, context: XPathNode): boolean {
    this.#rows = 0;
    return this.#eachMatch(node, context, this.#add);
  }

  /** Adds the one row of a node that has no match. */
  addUnmatched(node: CompiledNode, context: XPathNode, deadEnd: DeadEnd | undefined): void {
    this.#blank(node, context, deadEnd);
    this.#add();
  }

  placeOf(field: RowField): Place {
    const source = this.#sources[field.index];
    return this.#pinned.get(field) ?? (source ? placeOf(source) : { file: this.#options.file });
  }

  whyMissing({ index, name }: RowField): string {
    const [reader, context] = [this.#readers[index], this.#sources[index]];
    if (reader === undefined || context === undefined) return 'It has no "xpath".';
    const deadEnd = reader.deadEnd(context, PLAIN_FOCUS);
    return explainMiss(name, reader.path.text, context, deadEnd).message;
  }

  readonly #add = (): void => {
    const { limits, file } = this.#options;
    // Rows that are dropped or refused take no memory, but multiplied nodes would take for ever.
    if (++this.#rows > limits.rows) {
      throw new DataError(limitProblem('rows', limits, 'The number of rows', { file }));
    }
    this.#collector.add(this.#texts, this);
  };

  #combine(nodes: readonly CompiledNode[], at: number, context: XPathNode, then: () => void): void {
    const node = nodes[at];
    if (node === undefined) {
      then();
      return;
    }
    const rest = at + 1 === nodes.length ? then : () => this.#combine(nodes, at + 1, context, then);
    if (this.#eachMatch(node, context, rest)) return;
    const worthKnowing = context.kind === 'document' || this.#options.explain !== undefined;
    this.#blank(node, context, worthKnowing ? node.deadEnd(context, PLAIN_FOCUS) : undefined);
    rest();
  }

  #eachMatch(node: CompiledNode, context: XPathNode, then: () => void): boolean {
    const matches = node.select(context, PLAIN_FOCUS);
    for (const match of matches) {
      for (const { index } of node.everyField) this.#texts[index] = undefined;
      this.readFields(node.fields, match);
      this.#combine(node.nodes, 0, match, then);
    }
    return matches.length > 0;
  }

  #blank(node: CompiledNode, context: XPathNode, deadEnd: DeadEnd | undefined): void {
    const { explain, onWarning } = this.#options;
    for (const { index, name } of node.everyField) {
      this.#texts[index] = null;
      explain?.(explainMiss(name, node.path.text, context, deadEnd));
    }
    // A node without matches is no error, so nothing else would show this slip.
    if (deadEnd?.namespaced !== true) return;
    const { message } = explainMiss('', node.path.text, context, deadEnd);
    onWarning({ ...node.path.place, code: 'missing-value', message });
  }
}
