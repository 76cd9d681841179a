// One document in any of the spellings that mean the same to an XML parser.
import { findScalarType, isNumeric } from '../../src/entity/scalar-types.ts';
import { escapeAttribute, escapeText } from '../../src/xml/escape.ts';
import {
  type DraftElement,
  type DraftText,
  withPrefixes,
  XML_DECLARATION,
} from '../../src/xml/write-xml.ts';
import { type Choose, seededChoices } from '../values/choices.ts';

/** The ways in which a spelling can depart from that of `writeXml`. */
export const HABITS = [
  'prefixes',
  'cdata',
  'references',
  'comments',
  'commentsInText',
  'digitBooleans',
  'paddedNumerals',
  'spacedValues',
  'singleQuotes',
  'reversedAttributes',
  'endTags',
  'spacedTags',
] as const;

type Habit = (typeof HABITS)[number];

/** The first of each is that of `writeXml`. */
export const LAYOUTS = [
  { lineEnd: '\n', indent: '  ' },
  { lineEnd: '', indent: '' },
  { lineEnd: '\r\n', indent: '\t' },
] as const;
export const DECLARATIONS = [
  XML_DECLARATION,
  '',
  "<?xml version='1.0' encoding='utf-8' standalone='yes'?>",
] as const;

/** How a document is spelt. */
export interface Spelling {
  readonly layout: (typeof LAYOUTS)[number];
  readonly declaration: (typeof DECLARATIONS)[number];
  readonly habits: Readonly<Record<Habit, 'never' | 'always' | 'sometimes'>>;
  /** Settles where a habit shows that does so only sometimes. */
  readonly seed: number;
}

/** Namespaces by prefix. The default namespace has the empty prefix. */
type Scope = ReadonlyMap<string, string>;

const COMMENT = '<!-- <a> & b -->';
// A parser would turn these into line feeds, and inside CDATA no reference can prevent it.
const LINE_ENDS = /([\r\x85\u2028\u2029])/;

/** A document as text. Only text that has a `type` is ever spelt with other characters. */
export function spellXml(root: DraftElement, spelling: Spelling): string {
  return new Speller(spelling).document(root);
}

class Speller {
  readonly #spelling: Spelling;
  readonly #choose: Choose;

  constructor(spelling: Spelling) {
    this.#spelling = spelling;
    this.#choose = seededChoices(spelling.seed);
  }

  document(root: DraftElement): string {
    const { declaration, layout } = this.#spelling;
    const element = this.#element(root, new Map([['', '']]), layout.lineEnd);
    const parts = [declaration, this.#shows('comments') ? COMMENT : '', element];
    return parts.map((part) => part && part + layout.lineEnd).join('');
  }

  #shows(habit: Habit): boolean {
    const when = this.#spelling.habits[habit];
    return when === 'always' || (when === 'sometimes' && this.#choose(3) === 0);
  }

  #element(element: DraftElement, outer: Scope, outerMargin: string): string {
    const margin = element.inline ? '' : outerMargin;
    const { namespace, content } = element;
    const prefix = namespace !== '' && this.#shows('prefixes') ? prefixFor(namespace, outer) : '';
    const name = prefix === '' ? element.name : `${prefix}:${element.name}`;
    const declares = outer.get(prefix) !== namespace;
    const scope = declares ? new Map([...outer, [prefix, namespace]]) : outer;

    const bound = [...scope].flatMap(([key, uri]) => (key === '' ? [] : [[uri, key] as const]));
    const attributes = withPrefixes(element.attributes, bound).map((each) =>
      this.#attribute(each.name, each),
    );
    if (declares)
      attributes.unshift(` xmlns${prefix && `:${prefix}`}="${escapeAttribute(namespace)}"`);
    if (this.#shows('reversedAttributes')) attributes.reverse();
    const space = this.#shows('spacedTags') ? ' ' : '';
    const tag = name + attributes.join('') + space;

    const inside = 'text' in content ? this.#text(content) : this.#children(content, scope, margin);
    if (inside === '' && !this.#shows('endTags')) return `<${tag}/>`;
    return `<${tag}>${inside}</${name}${space}>`;
  }

  #children(children: readonly DraftElement[], scope: Scope, margin: string): string {
    const inner = margin && margin + this.#spelling.layout.indent;
    const spelt = children.map((child) => {
      const comment = this.#shows('comments') ? inner + COMMENT : '';
      return comment + inner + this.#element(child, scope, inner);
    });
    return children.length === 0 ? '' : spelt.join('') + margin;
  }

  #attribute(name: string, value: DraftText): string {
    const text = this.#escaped(this.#lexical(value), escapeAttribute);
    return this.#shows('singleQuotes')
      ? ` ${name}='${text.replaceAll("'", '&apos;').replaceAll('&quot;', '"')}'`
      : ` ${name}="${text}"`;
  }

  #text(value: DraftText): string {
    const text = this.#lexical(value);
    const spell = (part: string): string =>
      this.#shows('cdata') ? asCdata(part) : this.#escaped(part, escapeText);
    if (!this.#shows('commentsInText')) return spell(text);
    const characters = [...text];
    const start = characters.splice(0, characters.length >> 1);
    return spell(start.join('')) + COMMENT + spell(characters.join(''));
  }

  #escaped(text: string, plainly: (text: string) => string): string {
    if (!this.#shows('references')) return plainly(text);
    const spelt = [...text].map((character, index) => {
      const point = character.codePointAt(0) ?? 0;
      return [`&#${point};`, `&#x${point.toString(16)};`][index % 3] ?? plainly(character);
    });
    return spelt.join('');
  }

  /** Another spelling of the same number or boolean. */
  #lexical({ text, type: typeName }: DraftText): string {
    const type = findScalarType(typeName ?? '');
    if (type === undefined || type.json === 'string') return text;
    let spelt = text;
    if (type.json === 'boolean' && this.#shows('digitBooleans'))
      spelt = text.replace(/^true$/, '1').replace(/^false$/, '0');
    if (isNumeric(type) && this.#shows('paddedNumerals')) {
      const zero = type.json === 'integer' ? '' : text.includes('.') ? '0' : '.0';
      spelt = text.replace(
        /^(-?)([\d.]+)$/,
        (_, sign, digits) => `${sign || '+'}0${digits}${zero}`,
      );
    }
    return this.#shows('spacedValues') ? ` ${spelt} ` : spelt;
  }
}

function prefixFor(namespace: string, scope: Scope): string {
  const bound = [...scope].find(([prefix, uri]) => prefix !== '' && uri === namespace);
  return bound?.[0] ?? `ns${scope.size}`;
}

function asCdata(text: string): string {
  const parts = text
    .split(LINE_ENDS)
    .map((part, index) =>
      index % 2 === 1
        ? escapeText(part)
        : `<![CDATA[${part.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`,
    );
  return parts.join('');
}
