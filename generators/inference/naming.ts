import pluralize from 'pluralize';
import { isXmlName } from '../../src/xml/escape.ts';

const SIGNS: Readonly<Record<string, string>> = { '%': ' percent ', '#': ' number ', '&': ' and ' };

/** The words of a name in any style: `shipTo`, `ship-to`, `SHIP_TO`. There is always one. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .normalize('NFKC')
    .replace(/[%#&]/g, (sign) => SIGNS[sign] ?? '')
    .replace(
      /(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s\b)\p{Ll})/gu,
      ' ',
    );
  // An entity's names also become XML names, and XML does not allow every letter.
  const words = spaced
    .match(/[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*/gu)
    ?.filter((word) => isXmlName(`_${word}`));
  return words?.length ? words : ['value'];
}

/** `ship_to`, for the fields of a schema. */
export function snakeCase(name: string): string {
  return wordsOf(name).join('_').toLowerCase();
}

/** `Ship To`, for entities and their fields. */
export function titleCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join(' ');
}

/** The name for a list of these. Only names in Latin letters are taken for English. */
export function plural(name: string): string {
  return /[a-z]{3}$/i.test(name) ? pluralize.plural(name) : name;
}

/** `inner` with `outer` before it, without the words in which they overlap. */
export function qualified(outer: string, inner: string): string {
  const [before, after] = [wordsOf(outer), wordsOf(inner)];
  const start = `${snakeCase(inner)}_`;
  const overlap = before.findIndex((_, at) =>
    start.startsWith(`${before.slice(at).join('_').toLowerCase()}_`),
  );
  return [...(overlap === -1 ? before : before.slice(0, overlap)), ...after].join(' ');
}

/** Hands out names that differ by more than case and spacing. */
export class NameScope {
  /** For each name that is taken, the last number that was put after it. */
  readonly #taken = new Map<string, number>();
  readonly #gap: string;

  /** `gap` stands between a name and its number. */
  constructor(gap: string, reserved: readonly string[] = []) {
    this.#gap = gap;
    for (const name of reserved) this.#taken.set(fold(name), 1);
  }

  /** The first of the names that is free, or else the first with a number. */
  claim(name: string, ...others: readonly string[]): string {
    const free = [name, ...others].find((candidate) => !this.#taken.has(fold(candidate)));
    if (free !== undefined) {
      this.#taken.set(fold(free), 1);
      return free;
    }
    const number = (this.#taken.get(fold(name)) ?? 1) + 1;
    this.#taken.set(fold(name), number);
    return this.claim(`${name}${this.#gap}${number}`);
  }
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_]/g, '');
}
