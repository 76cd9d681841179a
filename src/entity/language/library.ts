import { formatPlace } from '../../spec/errors.ts';
import type { SpecNode } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { foldName, suggest } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { type Definition, readDefinitions } from './definition.ts';

/** A spec that may be read. */
export interface Shelved {
  readonly presenter: string | undefined;
  /** For a spec that is read only if needed: the name of its entity. */
  readonly onlyFor?: string | undefined;
  readonly read: (reader: SpecReader) => SpecNode | undefined;
}

/** The definitions of a catalog, by name and presenter. */
export class Library {
  /** The names of the entities that the catalog was asked for. */
  readonly roots: readonly string[];
  readonly presenters: readonly string[];
  readonly #reader: SpecReader;
  readonly #definitions = new Map<string | undefined, Map<string, Definition>>();
  readonly #waiting: Set<Shelved>;

  constructor(shelf: readonly Shelved[], reader: SpecReader) {
    this.#reader = reader;
    this.#waiting = new Set(shelf.filter(({ onlyFor }) => onlyFor !== undefined));
    this.presenters = [...new Set(shelf.flatMap(({ presenter }) => presenter ?? []))];
    const asked = shelf
      .filter(({ onlyFor }) => onlyFor === undefined)
      .flatMap((spec) => this.#read(spec));
    this.roots = [...new Set(asked.map(({ name }) => name))];
    for (const definition of asked) {
      if (this.find(definition.name) !== undefined) continue;
      const message = `This presenter is for an entity ${quote(definition.name)}, but there is none.`;
      reader.report(definition, 'unknown-name', message + suggest(definition.name, this.names()));
    }
  }

  /** The base definition of an entity, or the one that a presenter has for it. */
  find(name: string, presenter?: string): Definition | undefined {
    for (const spec of this.#waiting) {
      if (spec.presenter !== presenter || foldName(spec.onlyFor ?? '') !== foldName(name)) continue;
      this.#waiting.delete(spec);
      this.#read(spec);
    }
    return this.#definitions.get(presenter)?.get(foldName(name));
  }

  /** The names of all base entities, read or not. */
  names(): readonly string[] {
    const read = [...(this.#definitions.get(undefined)?.values() ?? [])].map(({ name }) => name);
    const waiting = [...this.#waiting].flatMap(({ presenter, onlyFor }) =>
      presenter === undefined ? (onlyFor ?? []) : [],
    );
    return [...read, ...waiting];
  }

  #read({ presenter, read }: Shelved): readonly Definition[] {
    const root = read(this.#reader);
    const definitions = root === undefined ? [] : readDefinitions(root, this.#reader);
    const known = this.#definitions.get(presenter) ?? new Map<string, Definition>();
    this.#definitions.set(presenter, known);
    for (const definition of definitions) {
      const earlier = known.get(foldName(definition.name));
      if (earlier === undefined) {
        known.set(foldName(definition.name), definition);
      } else {
        const where = earlier.place.file === undefined ? '' : ` at ${formatPlace(earlier.place)}`;
        this.#reader.report(
          definition,
          'conflict',
          `The entity ${quote(definition.name)} is already defined${where}.`,
        );
      }
    }
    return definitions;
  }
}
