import type { Naming, Route } from '../plan/route.ts';

/** The document, an element or an attribute, while it is being made. */
export interface Node {
  readonly name: string;
  readonly isAttribute: boolean;
  readonly parent: Node | undefined;
  readonly rank: number;
  /** Its attributes and elements. */
  children: readonly Node[];
  text: string | undefined;
  /** How well the made-up text suits the fields that read it. Higher wins. */
  weight: number;
  demands: readonly Demand[];
  pins: readonly Pin[];
  /** Whether its content is written as text. */
  escaped: boolean;
  /** Whether its text is read, so that indenting its children would change a value. */
  inline: boolean;
}

/** Something that a text must meet, whatever is made up for it later. */
export interface Demand {
  readonly holds: (text: string) => boolean;
  /** Texts that may meet it, given one that does not. */
  readonly mend: (text: string) => readonly string[];
}

/** A route that must not gain matches. */
export interface Pin {
  readonly from: Node;
  readonly route: Route;
  readonly link: string;
  readonly ends: ReadonlySet<Node>;
}

const MAX_TEXTS_TRIED = 400;
const FIRST_KEY = 1001;

/** A document in the making. Every change can be taken back, so that another way can be tried. */
export class Sketch {
  readonly document: Node = blank('', false, undefined, 0);
  readonly root: Node;
  readonly naming: Naming;
  readonly #undo: (() => void)[] = [];
  readonly #deferred: (() => void)[] = [];
  #keys = 0;

  constructor(root: string, naming: Naming) {
    this.root = this.add(this.document, root, false, 0, 0);
    this.naming = naming;
  }

  /** Keeps the changes of `change` only if it succeeds. */
  attempt(change: () => boolean): boolean {
    const mark = this.#undo.length;
    if (change()) return true;
    while (this.#undo.length > mark) this.#undo.pop()?.();
    return false;
  }

  set<Key extends keyof Node>(node: Node, key: Key, value: Node[Key]): void {
    const before = node[key];
    this.#undo.push(() => {
      node[key] = before;
    });
    node[key] = value;
  }

  /** Notes work that has to wait for `catchUp`. */
  defer(work: () => void): void {
    this.#deferred.push(work);
    this.#undo.push(() => this.#deferred.pop());
  }

  catchUp(): void {
    for (const work of this.#deferred.splice(0)) work();
  }

  /** Adds a node: by default after those of its name, or else by its rank. */
  add(parent: Node, name: string, isAttribute: boolean, rank: number, at?: number): Node {
    const { children } = parent;
    const namesake = children.findLastIndex(
      (child) => child.name === name && child.isAttribute === isAttribute,
    );
    const index =
      at ?? 1 + (namesake >= 0 ? namesake : children.findLastIndex((child) => child.rank <= rank));
    const node = blank(name, isAttribute, parent, rank);
    this.set(parent, 'children', children.toSpliced(index, 0, node));
    return node;
  }

  /** Puts nodes into this order, in the places that they have, if they are siblings. */
  arrange(nodes: ReadonlySet<Node>): void {
    const queue = [...nodes];
    const parent = queue[0]?.parent;
    if (parent === undefined || queue.some((node) => node.parent !== parent)) return;
    this.set(
      parent,
      'children',
      parent.children.map((child) => (nodes.has(child) && queue.shift()) || child),
    );
  }

  /** Offers a made-up text. It is mended to meet the node's demands, or else passed over. */
  propose(target: Node, text: string, weight: number): void {
    const node = this.#carrier(target);
    const fitting = weight > node.weight ? fit(text, node.demands) : undefined;
    if (fitting === undefined) return;
    this.set(node, 'text', fitting);
    this.set(node, 'weight', weight);
  }

  /** Holds a node's text to a demand from now on, if it can be met along with the others. */
  demand(target: Node, demand: Demand): boolean {
    const node = this.#carrier(target);
    const demands = [...node.demands, demand];
    const fitting = fit(node.text ?? '', demands);
    if (fitting === undefined) return false;
    this.set(node, 'demands', demands);
    this.set(node, 'text', fitting);
    return true;
  }

  /** A text that no other call gives. It is a number, which suits most fields. */
  newKey(): string {
    return `${FIRST_KEY + this.#keys++}`;
  }

  /** There is no mixed content, so the text of an element with children is that of the first. */
  #carrier(node: Node): Node {
    const child = node.children.find(({ isAttribute }) => !isAttribute);
    if (child === undefined || node.text !== undefined) return node;
    this.set(node, 'inline', true);
    return this.#carrier(child);
  }
}

/** The demand to be this text. */
export function exactly(text: string): Demand {
  return { holds: (other) => other === text, mend: () => [text] };
}

function fit(start: string, demands: readonly Demand[]): string | undefined {
  const texts = new Set([start]);
  for (const text of texts) {
    const unmet = demands.filter(({ holds }) => !holds(text));
    if (unmet.length === 0) return text;
    for (const mended of texts.size < MAX_TEXTS_TRIED
      ? unmet.flatMap(({ mend }) => mend(text))
      : [])
      texts.add(mended);
  }
  return undefined;
}

function blank(name: string, isAttribute: boolean, parent: Node | undefined, rank: number): Node {
  return {
    name,
    isAttribute,
    parent,
    rank,
    children: [],
    text: undefined,
    weight: 0,
    demands: [],
    pins: [],
    escaped: false,
    inline: false,
  };
}
