import type { XmlElement } from '../../xml/tree.ts';

/** Stands for every name. */
export const ANY = '*';

/** Elements by their local name and their parent's. */
export interface ElementPattern {
  readonly name: string;
  readonly parent: string;
}

/** A set of patterns to hold elements against. */
export class ElementPatterns {
  readonly #parentsByName = new Map<string, string[]>();

  /** Whether a pattern leaves the name open. `matches` does not look at those. */
  get hasAnyName(): boolean {
    return this.#parentsByName.has(ANY);
  }

  add({ name, parent }: ElementPattern): void {
    const parents = new Set(this.#parentsByName.get(name)).add(parent);
    this.#parentsByName.set(name, [...parents]);
  }

  matches({ name, parent }: XmlElement): boolean {
    const parents = this.#parentsByName.get(name.local);
    if (parents === undefined) return false;
    return (
      parents.includes(ANY) || (parent.kind === 'element' && parents.includes(parent.name.local))
    );
  }
}
