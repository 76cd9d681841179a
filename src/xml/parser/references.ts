import { createRequire } from 'node:module';
import { quote } from '../../text/quote.ts';
import { TextJoiner } from '../text-joiner.ts';
import {
  ILLEGAL_CHARACTER,
  LONGEST_NAME,
  NAME,
  normalizeLineEnds,
  replaceInSlices,
} from './characters.ts';
import type { SourceWindow } from './source-window.ts';

const REFERENCE = new RegExp(`^(?:#[0-9]+|#x[0-9a-fA-F]+|${NAME})$`, 'u');
const DEEPEST_NESTING = 40;
const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);

// The table of HTML names takes longer to load than most documents take to read.
let html: typeof import('entities/decode') | undefined;

function htmlEntity(name: string): string | undefined {
  html ??= createRequire(import.meta.url)('entities/decode');
  const written = `&${name};`;
  const decoded = html?.decodeHTMLStrict(written);
  return decoded === written ? undefined : decoded;
}

/** What the references of a document (`&amp;`, `&#65;`, `&own;`) stand for. */
export class References {
  /** The replacement text of each of the document's entities; none for an external one. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #active: string[] = [];
  readonly #source: SourceWindow;
  readonly #lenient: boolean;
  #expanded = 0;

  constructor(source: SourceWindow, lenient: boolean) {
    this.#source = source;
    this.#lenient = lenient;
  }

  /** The first declaration of a name holds. */
  declare(name: string, replacement: string | undefined): void {
    if (!this.#declared.has(name)) this.#declared.set(name, replacement);
  }

  /** What stands between the `&` at an index and its `;`. */
  nameAt(text: string, index: number, offset: number): string {
    const name = text.slice(index + 1, Math.max(index, text.indexOf(';', index)));
    if (PREDEFINED.has(name) || (name.length <= LONGEST_NAME && REFERENCE.test(name))) return name;
    throw this.#source.malformed(offset, 'This "&" starts no reference. Write it as &amp;.');
  }

  /** The text of a reference, or `undefined` for one of the document's own entities. */
  characters(name: string, offset: number): string | undefined {
    const known = name[0] === '#' ? this.#numbered(name, offset) : PREDEFINED.get(name);
    if (known !== undefined || this.#declared.has(name)) return known;
    const borrowed = this.#lenient ? htmlEntity(name) : undefined;
    if (borrowed !== undefined) return borrowed;
    const message = `The entity ${quote(`&${name};`)} is not declared in the document. Write the character itself, or its number as in &#160;.`;
    throw this.#source.malformed(offset, message, name.length + 2);
  }

  /** Has `read` go through the replacement text of one of the document's own entities. */
  expand<T>(name: string, offset: number, read: (replacement: string) => T): T {
    const replacement = this.#declared.get(name);
    const refuse = (cause: string): Error =>
      this.#source.malformed(offset, `The entity ${quote(`&${name};`)} ${cause}.`);
    if (replacement === undefined) {
      throw refuse('is external, and nothing external is fetched. Put its text in the document');
    }
    if (this.#active.includes(name)) throw refuse('refers to itself');
    if (this.#active.length === DEEPEST_NESTING) {
      throw refuse(`is nested in ${DEEPEST_NESTING} others, which is the most there may be`);
    }
    this.#expanded += replacement.length;
    if (this.#expanded > this.#source.limits.entityExpansion) {
      throw this.#source.pastLimit('entityExpansion', offset);
    }
    this.#active.push(name);
    const result = read(replacement);
    this.#active.pop();
    return result;
  }

  /** An attribute's value with references resolved and white space as spaces. */
  attributeValue(written: string, offsetOf: (index: number) => number): string {
    const value = new TextJoiner();
    let from = 0;
    for (let at = written.indexOf('&'); at !== -1; at = written.indexOf('&', from)) {
      const offset = offsetOf(at);
      const name = this.nameAt(written, at, offset);
      if (at > from) value.add(asSpaces(written.slice(from, at)));
      value.add(this.characters(name, offset) ?? this.#entityInAttribute(name, offset));
      from = at + name.length + 2;
    }
    return value.text + asSpaces(written.slice(from));
  }

  #entityInAttribute(name: string, offset: number): string {
    return this.expand(name, offset, (replacement) => {
      if (!replacement.includes('<')) return this.attributeValue(replacement, () => offset);
      const message = `The entity ${quote(`&${name};`)} holds "<", which an attribute cannot.`;
      throw this.#source.malformed(offset, message);
    });
  }

  #numbered(name: string, offset: number): string {
    const code = Number(name[1] === 'x' ? `0${name.slice(1)}` : name.slice(1));
    const character = code > 0x10ffff ? '\0' : String.fromCodePoint(code);
    if (!ILLEGAL_CHARACTER.test(character)) return character;
    const message = `${quote(`&${name};`)} stands for a character that XML does not allow. Remove it.`;
    throw this.#source.malformed(offset, message, name.length + 2);
  }
}

function asSpaces(text: string): string {
  return /[\t\n\r]/.test(text) ? replaceInSlices(normalizeLineEnds(text), /[\t\n]/, ' ') : text;
}
