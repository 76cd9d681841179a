import { quote } from '../../text/quote.ts';
import type { XmlElement } from '../tree.ts';
import { codeAt, holdsAt, skipSpace, withCodeUnits } from './code-units.ts';
import { nameAt, nameEnd } from './names.ts';
import type { Parsing } from './parsing.ts';
import { readInstruction, readSection } from './sections.ts';
import { Stretch, UNFINISHED } from './stretch.ts';
import type { TreeBuilder, WrittenAttribute } from './tree-builder.ts';

const [BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH] = [0x21, 0x22, 0x26, 0x27, 0x2f];
const [LESS, EQUALS, GREATER, QUESTION, BRACKET] = [0x3c, 0x3d, 0x3e, 0x3f, 0x5d];
const [NEWLINE, SPACE] = [0x0a, 0x20];

const ESCAPED_AMPERSAND = Uint16Array.from(Buffer.from('&amp;'));
// Most texts of a document only indent the next tag, so they are made once.
const INDENTS = Array.from({ length: 64 }, (_, spaces) => '\n'.padEnd(spaces + 1));

/**
 * Reads one stretch of text into the builder. It is our own because saxes alone takes longer than
 * a whole extraction may; tests hold it against libxml2.
 *
 * Each reader takes the index of its token and gives the index after it, or `UNFINISHED`.
 */
export class Tokenizer {
  readonly #parsing: Parsing;
  readonly #builder: TreeBuilder;
  readonly #stretch: Stretch;
  /** Those of the start tag that is being read. */
  #attributes: WrittenAttribute[] | undefined;

  constructor(parsing: Parsing, stretch: Stretch) {
    this.#parsing = parsing;
    this.#builder = parsing.builder;
    this.#stretch = stretch;
  }

  /** Reads every whole token, and gives the index at which it stopped. `last`: no text follows. */
  read(last: boolean): number {
    const { text, codes, inEntity } = this.#stretch;
    const { length } = text;
    const floor = inEntity ? this.#builder.current : undefined;
    let index = 0;
    while (index < length) {
      let next: number;
      const first = codeAt(codes, index);
      if (first === AMPERSAND) next = this.#reference(index, last);
      else if (first !== LESS) next = this.#characters(index, last);
      else {
        const code = codeAt(codes, index + 1);
        if (code === SLASH) next = this.#endTag(index, this.#builder.current === floor);
        else if (code === BANG) next = readSection(this.#parsing, this.#stretch, index);
        else if (code === QUESTION) next = readInstruction(this.#parsing, this.#stretch, index);
        else next = this.#startTag(index);
      }
      if (next === UNFINISHED) break;
      index = next;
    }
    if (last && index < length) this.#stretch.fail(index, 'The text ends before this is closed.');
    if (floor !== undefined && floor !== this.#builder.current) {
      this.#stretch.fail(0, 'This entity opens an element that it does not close.');
    }
    return index;
  }

  #characters(from: number, last: boolean): number {
    const { text, codes } = this.#stretch;
    if (this.#builder.current.kind === 'document') return this.#outsideRoot(from);
    let index = from;
    if (codeAt(codes, index) === NEWLINE) {
      while (codeAt(codes, ++index) === SPACE);
      const indent = codeAt(codes, index) === LESS ? INDENTS[index - from - 1] : undefined;
      if (indent !== undefined) {
        this.#builder.text(indent);
        return index;
      }
    }
    let plain = true;
    for (; index < text.length; index++) {
      const code = codeAt(codes, index);
      if (code === LESS || code === AMPERSAND) break;
      if (code < SPACE) plain &&= code === NEWLINE || code === 0x09;
      else if (code === BRACKET || code >= 0xd800) plain = false;
    }
    if (index === text.length && !last) return UNFINISHED;
    this.#builder.text(
      plain ? this.#stretch.slice(from, index) : this.#unusualCharacters(from, index),
    );
    return index;
  }

  #unusualCharacters(from: number, to: number): string {
    const stretch = this.#stretch;
    const content = stretch.content(from, to);
    if (!content.includes(']]>')) return content;
    const closer = stretch.text.indexOf(']]>', from);
    return stretch.fail(closer, 'Text cannot hold "]]>". Write it as ]]&gt;.', 3);
  }

  #reference(from: number, last: boolean): number {
    const { text } = this.#stretch;
    if (this.#builder.current.kind === 'document') return this.#outsideRoot(from);
    if (holdsAt(this.#stretch.codes, from, ESCAPED_AMPERSAND)) {
      this.#builder.text('&');
      return from + 5;
    }
    const end = nameEnd(this.#stretch.codes, Math.min(from + 2, text.length));
    if (end === text.length && !last) return UNFINISHED;
    const { references } = this.#parsing;
    const offset = this.#stretch.offset(from);
    const name = references.nameAt(text.slice(from, end + 1), 0, offset);
    const characters = references.characters(name, offset);
    if (characters !== undefined) this.#builder.text(characters);
    else references.expand(name, offset, (replacement) => this.#entity(replacement, offset));
    return end + 1;
  }

  #entity(replacement: string, offset: number): void {
    withCodeUnits(replacement, (codes) => {
      const stretch = new Stretch(this.#parsing.source, replacement, codes, offset, true);
      new Tokenizer(this.#parsing, stretch).read(true);
    });
  }

  #outsideRoot(from: number): number {
    const end = skipSpace(this.#stretch.codes, from);
    if (end === from) {
      const message = this.#builder.hasRoot
        ? 'Text stands after the end of the root element. Remove it.'
        : 'This is not XML: text stands before the first element.';
      this.#stretch.fail(from, message);
    }
    const parsing = this.#parsing;
    if (parsing.lenient && parsing.declarationOffset === this.#stretch.offset(from)) {
      parsing.declarationOffset = this.#stretch.offset(end);
    }
    return end;
  }

  #startTag(from: number): number {
    const { codes } = this.#stretch;
    const builder = this.#builder;
    const name = nameAt(this.#stretch.text, codes, from + 1);
    if (name === undefined)
      return this.#stretch.expectedName(from + 1, 'a name (in text, write "<" as &lt;)');
    let index = from + 1 + name.qualified.length;
    if (builder.hasRoot && builder.current.kind === 'document') {
      this.#stretch.fail(
        from,
        'A document has one root element, and a second starts here.',
        index - from,
      );
    }
    this.#attributes = undefined;
    let code = codeAt(codes, index);
    while (code !== GREATER && code !== SLASH) {
      const next = skipSpace(codes, index);
      if (next === index) return this.#stretch.expected(index, 'a space, ">" or "/>"');
      code = codeAt(codes, next);
      index = code === GREATER || code === SLASH ? next : this.#attribute(next);
      if (index === UNFINISHED) return UNFINISHED;
      code = codeAt(codes, index);
    }
    if (code === SLASH && codeAt(codes, ++index) !== GREATER)
      return this.#stretch.expected(index, '">"');
    builder.open(name, this.#attributes, this.#stretch.offset(from));
    if (code === SLASH && builder.current.kind === 'element') builder.close(builder.current);
    return index + 1;
  }

  #attribute(from: number): number {
    const { text, codes } = this.#stretch;
    const { source } = this.#parsing;
    const name = nameAt(text, codes, from);
    if (name === undefined)
      return this.#stretch.expectedName(from, 'an attribute name, ">" or "/>"');
    let index = skipSpace(codes, from + name.qualified.length);
    if (codeAt(codes, index) !== EQUALS) return this.#stretch.expected(index, '"=" and a value');
    index = skipSpace(codes, index + 1);
    const mark = codeAt(codes, index);
    if (mark !== QUOTE && mark !== APOSTROPHE)
      return this.#stretch.expected(index, 'a value in quotes');
    const start = ++index;
    let plain = true;
    for (let code = codeAt(codes, index); code !== mark; code = codeAt(codes, ++index)) {
      if (code === LESS || index === text.length) {
        return this.#stretch.expected(index, 'a closing quote (in a value, write "<" as &lt;)');
      }
      if (code < 0x20 || code === AMPERSAND || code >= 0xd800) plain = false;
    }
    const value = plain ? this.#stretch.slice(start, index) : this.#unusualValue(start, index);
    const offset = this.#stretch.offset(from);
    const attribute = { name, value, offset };
    if (this.#attributes === undefined) this.#attributes = [attribute];
    else if (this.#attributes.push(attribute) > source.limits.nodes) {
      throw source.pastLimit('nodes', offset);
    }
    return index + 1;
  }

  #unusualValue(from: number, to: number): string {
    const offsetOf = (index: number): number => this.#stretch.offset(from + index);
    return this.#parsing.references.attributeValue(this.#stretch.legal(from, to), offsetOf);
  }

  #endTag(from: number, outsideEntity: boolean): number {
    const { codes } = this.#stretch;
    const open = this.#builder.current;
    if (open.kind === 'element' && !outsideEntity && this.#repeatsName(from + 2, open)) {
      const end = skipSpace(codes, from + 2 + open.name.qualified.length);
      if (codeAt(codes, end) === GREATER) {
        this.#builder.close(open);
        return end + 1;
      }
    }
    return this.#wrongEndTag(from, outsideEntity);
  }

  /** Whether an element's name stands at an index. Its start tag is the quickest thing to match. */
  #repeatsName(from: number, { name, offset }: XmlElement): boolean {
    const { text, codes, start, inEntity } = this.#stretch;
    if (offset < start || inEntity) return text.startsWith(name.qualified, from);
    const first = offset + 1 - start;
    for (let at = 0; at < name.qualified.length; at++) {
      if (codes[from + at] !== codes[first + at]) return false;
    }
    return true;
  }

  #wrongEndTag(from: number, outsideEntity: boolean): number {
    const { text } = this.#stretch;
    const open = this.#builder.current;
    const end = nameEnd(this.#stretch.codes, from + 2);
    if (end === text.length) return UNFINISHED;
    const found = text.slice(from + 2, end);
    const tag = quote(`</${found}>`);
    if (open.kind === 'document' || outsideEntity)
      this.#stretch.fail(from, `${tag} closes nothing.`);
    if (found === open.name.qualified)
      return this.#stretch.expected(skipSpace(this.#stretch.codes, end), '">"');
    const { line } = this.#parsing.source.locate(open.offset);
    const message = `Found ${tag}, but <${open.name.qualified}> from line ${line} is still open. Close that first.`;
    return this.#stretch.fail(from, message, end + 1 - from);
  }
}
