import { quote } from '../../text/quote.ts';
import type { XmlElement } from '../tree.ts';
import { ILLEGAL_CHARACTER, normalizeLineEnds } from './characters.ts';
import { type CodeUnits, codeAt, holdsAt, skipSpace, withCodeUnits } from './code-units.ts';
import { NO_NAME, nameAt, nameEnd } from './names.ts';
import { DECLARATION, doctypeEnd, readDoctype } from './prolog.ts';
import type { References } from './references.ts';
import type { SourceWindow } from './source-window.ts';
import type { TreeBuilder, WrittenAttribute } from './tree-builder.ts';

/** What the tokenizers of one document share. */
export interface Parsing {
  readonly source: SourceWindow;
  readonly builder: TreeBuilder;
  readonly references: References;
  readonly lenient: boolean;
  /** The offset at which an XML declaration may stand. */
  declarationOffset: number;
  hasDoctype: boolean;
}

const [BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH] = [0x21, 0x22, 0x26, 0x27, 0x2f];
const [LESS, EQUALS, GREATER, QUESTION, BRACKET] = [0x3c, 0x3d, 0x3e, 0x3f, 0x5d];
const [NEWLINE, SPACE] = [0x0a, 0x20];
const UNFINISHED = -1;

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
  readonly #text: string;
  readonly #codes: CodeUnits;
  readonly #start: number;
  readonly #inEntity: boolean;
  /** Those of the start tag that is being read. */
  #attributes: WrittenAttribute[] | undefined;

  /** `start` is the offset of the text or, for an entity's text, of the reference to it. */
  constructor(parsing: Parsing, text: string, codes: CodeUnits, start: number, inEntity = false) {
    this.#parsing = parsing;
    this.#builder = parsing.builder;
    this.#text = text;
    this.#codes = codes;
    this.#start = start;
    this.#inEntity = inEntity;
  }

  /** Reads every whole token, and gives the index at which it stopped. `last`: no text follows. */
  read(last: boolean): number {
    const { length } = this.#text;
    const codes = this.#codes;
    const floor = this.#inEntity ? this.#builder.current : undefined;
    let index = 0;
    while (index < length) {
      let next: number;
      const first = codeAt(codes, index);
      if (first === AMPERSAND) next = this.#reference(index, last);
      else if (first !== LESS) next = this.#characters(index, last);
      else {
        const code = codeAt(codes, index + 1);
        if (code === SLASH) next = this.#endTag(index, this.#builder.current === floor);
        else if (code === BANG) next = this.#section(index);
        else next = code === QUESTION ? this.#instruction(index) : this.#startTag(index);
      }
      if (next === UNFINISHED) break;
      index = next;
    }
    if (last && index < length) this.#fail(index, 'The text ends before this is closed.');
    if (floor !== undefined && floor !== this.#builder.current) {
      this.#fail(0, 'This entity opens an element that it does not close.');
    }
    return index;
  }

  #characters(from: number, last: boolean): number {
    const codes = this.#codes;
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
    const text = this.#text;
    let plain = true;
    for (; index < text.length; index++) {
      const code = codeAt(codes, index);
      if (code === LESS || code === AMPERSAND) break;
      if (code < SPACE) plain &&= code === NEWLINE || code === 0x09;
      else if (code === BRACKET || code >= 0xd800) plain = false;
    }
    if (index === text.length && !last) return UNFINISHED;
    this.#builder.text(plain ? text.slice(from, index) : this.#unusualCharacters(from, index));
    return index;
  }

  #unusualCharacters(from: number, to: number): string {
    const written = this.#legal(from, to);
    const closer = written.indexOf(']]>');
    if (closer !== -1) this.#fail(from + closer, 'Text cannot hold "]]>". Write it as ]]&gt;.', 3);
    return this.#lines(written);
  }

  #reference(from: number, last: boolean): number {
    const text = this.#text;
    if (this.#builder.current.kind === 'document') return this.#outsideRoot(from);
    if (holdsAt(this.#codes, from, ESCAPED_AMPERSAND)) {
      this.#builder.text('&');
      return from + 5;
    }
    const end = nameEnd(this.#codes, Math.min(from + 2, text.length));
    if (end === text.length && !last) return UNFINISHED;
    const { references } = this.#parsing;
    const offset = this.#offset(from);
    const name = references.nameAt(text.slice(from, end + 1), 0, offset);
    const characters = references.characters(name, offset);
    if (characters !== undefined) this.#builder.text(characters);
    else {
      references.expand(name, offset, (replacement) =>
        withCodeUnits(replacement, (codes) =>
          new Tokenizer(this.#parsing, replacement, codes, offset, true).read(true),
        ),
      );
    }
    return end + 1;
  }

  #outsideRoot(from: number): number {
    const end = skipSpace(this.#codes, from);
    if (end === from) {
      const message = this.#builder.hasRoot
        ? 'Text stands after the end of the root element. Remove it.'
        : 'This is not XML: text stands before the first element.';
      this.#fail(from, message);
    }
    const parsing = this.#parsing;
    if (parsing.lenient && parsing.declarationOffset === this.#offset(from)) {
      parsing.declarationOffset = this.#offset(end);
    }
    return end;
  }

  #startTag(from: number): number {
    const codes = this.#codes;
    const builder = this.#builder;
    const name = nameAt(this.#text, codes, from + 1);
    if (name === undefined) return this.#noName(from + 1, 'a name (in text, write "<" as &lt;)');
    let index = from + 1 + name.qualified.length;
    if (builder.hasRoot && builder.current.kind === 'document') {
      this.#fail(from, 'A document has one root element, and a second starts here.', index - from);
    }
    this.#attributes = undefined;
    let code = codeAt(codes, index);
    while (code !== GREATER && code !== SLASH) {
      const next = skipSpace(codes, index);
      if (next === index) return this.#expected(index, 'a space, ">" or "/>"');
      code = codeAt(codes, next);
      index = code === GREATER || code === SLASH ? next : this.#attribute(next);
      if (index === UNFINISHED) return UNFINISHED;
      code = codeAt(codes, index);
    }
    if (code === SLASH && codeAt(codes, ++index) !== GREATER) return this.#expected(index, '">"');
    builder.open(name, this.#attributes, this.#offset(from));
    if (code === SLASH && builder.current.kind === 'element') builder.close(builder.current);
    return index + 1;
  }

  #attribute(from: number): number {
    const text = this.#text;
    const codes = this.#codes;
    const { source } = this.#parsing;
    const name = nameAt(text, codes, from);
    if (name === undefined) return this.#noName(from, 'an attribute name, ">" or "/>"');
    let index = skipSpace(codes, from + name.qualified.length);
    if (codeAt(codes, index) !== EQUALS) return this.#expected(index, '"=" and a value');
    index = skipSpace(codes, index + 1);
    const mark = codeAt(codes, index);
    if (mark !== QUOTE && mark !== APOSTROPHE) return this.#expected(index, 'a value in quotes');
    const start = ++index;
    let plain = true;
    for (let code = codeAt(codes, index); code !== mark; code = codeAt(codes, ++index)) {
      if (code === LESS || index === text.length) {
        return this.#expected(index, 'a closing quote (in a value, write "<" as &lt;)');
      }
      if (code < 0x20 || code === AMPERSAND || code >= 0xd800) plain = false;
    }
    const value = plain ? text.slice(start, index) : this.#unusualValue(start, index);
    const offset = this.#offset(from);
    const attribute = { name, value, offset };
    if (this.#attributes === undefined) this.#attributes = [attribute];
    else if (this.#attributes.push(attribute) > source.limits.nodes) {
      throw source.pastLimit('nodes', offset);
    }
    return index + 1;
  }

  #unusualValue(from: number, to: number): string {
    const offsetOf = (index: number): number => this.#offset(from + index);
    return this.#parsing.references.attributeValue(this.#legal(from, to), offsetOf);
  }

  #endTag(from: number, outsideEntity: boolean): number {
    const codes = this.#codes;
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

  #repeatsName(from: number, { name, offset }: XmlElement): boolean {
    const first = offset + 1 - this.#start;
    if (first < 1 || this.#inEntity) return this.#text.startsWith(name.qualified, from);
    const codes = this.#codes;
    for (let at = 0; at < name.qualified.length; at++) {
      if (codes[from + at] !== codes[first + at]) return false;
    }
    return true;
  }

  #wrongEndTag(from: number, outsideEntity: boolean): number {
    const text = this.#text;
    const open = this.#builder.current;
    const end = nameEnd(this.#codes, from + 2);
    if (end === text.length) return UNFINISHED;
    const found = text.slice(from + 2, end);
    const tag = quote(`</${found}>`);
    if (open.kind === 'document' || outsideEntity) this.#fail(from, `${tag} closes nothing.`);
    if (found === open.name.qualified) return this.#expected(skipSpace(this.#codes, end), '">"');
    const { line } = this.#parsing.source.locate(open.offset);
    const message = `Found ${tag}, but <${open.name.qualified}> from line ${line} is still open. Close that first.`;
    return this.#fail(from, message, end + 1 - from);
  }

  #section(from: number): number {
    const text = this.#text;
    const inRoot = this.#builder.current.kind === 'element';
    if (text.startsWith('<!--', from)) return this.#comment(from);
    if (inRoot && text.startsWith('<![CDATA[', from)) {
      const end = text.indexOf(']]>', from + 9);
      if (end === -1) return UNFINISHED;
      this.#builder.text(this.#lines(this.#legal(from + 9, end)));
      return end + 3;
    }
    const mayDeclare = !this.#builder.hasRoot && !this.#parsing.hasDoctype;
    if (mayDeclare && text.startsWith('<!DOCTYPE', from)) return this.#doctype(from);
    if (text.length - from < 9) return UNFINISHED;
    const others = inRoot ? ' or a CDATA section' : mayDeclare ? ' or a DOCTYPE' : '';
    return this.#fail(from, `Here "<!" can only start a comment${others}.`, 2);
  }

  #comment(from: number): number {
    const end = this.#text.indexOf('--', from + 4);
    if (end === -1 || end + 2 === this.#text.length) return UNFINISHED;
    if (this.#text[end + 2] !== '>') this.#fail(end, 'A comment cannot hold "--".', 2);
    const content = this.#lines(this.#legal(from + 4, end));
    this.#builder.remark('comment', NO_NAME, content, this.#offset(from));
    return end + 3;
  }

  #doctype(from: number): number {
    const end = doctypeEnd(this.#text, from);
    if (end === -1) return UNFINISHED;
    const { references, source } = this.#parsing;
    readDoctype(this.#legal(from, end), this.#offset(from), references, source);
    this.#parsing.hasDoctype = true;
    return end;
  }

  #instruction(from: number): number {
    const text = this.#text;
    const end = text.indexOf('?>', from + 2);
    if (end === -1) return UNFINISHED;
    const target = nameAt(text, this.#codes, from + 2);
    if (target === undefined) return this.#noName(from + 2, 'the name of an instruction');
    const targetEnd = from + 2 + target.qualified.length;
    const start = skipSpace(this.#codes, targetEnd);
    if (target.prefix !== '') this.#fail(from + 2, 'This name cannot hold a colon.');
    if (start === targetEnd && start !== end) return this.#expected(start, 'a space or "?>"');
    if (target.local.toLowerCase() !== 'xml') {
      const content = this.#lines(this.#legal(start, end));
      this.#builder.remark('instruction', target, content, this.#offset(from));
    } else if (this.#offset(from) !== this.#parsing.declarationOffset) {
      this.#fail(from, 'An XML declaration must be the very first thing in the document.', 5);
    } else if (target.local !== 'xml' || !DECLARATION.test(text.slice(targetEnd, end))) {
      const message = 'Write the XML declaration as <?xml version="1.0" encoding="…"?>.';
      this.#fail(from, message, end + 2 - from);
    }
    return end + 2;
  }

  #noName(from: number, expected: string): number {
    const to = nameEnd(this.#codes, from);
    if (to === this.#text.length) return UNFINISHED;
    const found = this.#text.slice(from, Math.max(to, from + 1));
    return this.#fail(from, `Expected ${expected}, found ${quote(found)}.`, found.length);
  }

  /** The text between two indexes, which must hold only characters that XML allows. */
  #legal(from: number, to: number): string {
    const text = this.#text.slice(from, to);
    const at = text.search(ILLEGAL_CHARACTER);
    if (at === -1) return text;
    const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
    return this.#fail(from + at, `XML does not allow the character U+${code}. Remove it.`);
  }

  #lines(text: string): string {
    return this.#inEntity ? text : normalizeLineEnds(text);
  }

  #offset(index: number): number {
    return this.#inEntity ? this.#start : this.#start + index;
  }

  #expected(index: number, expected: string): number {
    if (index >= this.#text.length) return UNFINISHED;
    return this.#fail(index, `Expected ${expected}, found ${quote(this.#text[index])}.`);
  }

  #fail(index: number, message: string, length?: number): never {
    throw this.#parsing.source.malformed(this.#offset(index), message, length);
  }
}
