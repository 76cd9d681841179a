import type { EmbeddedField, Entity, Field, ScalarField } from '../../../src/entity/model.ts';
import { pascalName } from '../../../src/entity/names.ts';
import type { DraftElement } from '../../../src/xml/write-xml.ts';
import type { Gap, GapReporter } from '../gaps.ts';
import { uniqueNames } from '../unique-names.ts';
import { BLANK_TYPE, EXTENDED_NAMES } from './extended-types.ts';
import { simpleTypeOf } from './simple-type.ts';
import { type Attributes, annotation, xs } from './xs.ts';

/** The name of an entity's complex type, or of the simple type of an `XML Text` field. */
export type TypeNames = (owner: Entity | Field) => string;

/** What writing the types of one schema document needs. */
export interface TypeContext {
  readonly names: TypeNames;
  readonly report: GapReporter;
  /** How this document refers to the type of an embedded entity; `undefined` if it cannot. */
  readonly refer: (entity: Entity) => string | undefined;
}

/** The type of an element or attribute: by `name`, or else `inline`. */
interface TypeUse {
  readonly name?: string;
  readonly inline?: DraftElement;
  readonly gaps?: readonly Gap[];
}

const OPEN_TYPE = xs('complexType', { mixed: 'true' }, [
  xs('sequence', {}, [
    xs('any', { processContents: 'skip', minOccurs: 0, maxOccurs: 'unbounded' }),
  ]),
  xs('anyAttribute', { processContents: 'skip' }),
]);

/** Names such as `purchaseOrderType`, as Spectifly has them. */
export function typeNames(): TypeNames {
  return uniqueNames((owner: Entity | Field) => {
    const stem = pascalName(owner.name).replace(/^./u, (first) => first.toLowerCase());
    return `${stem}${'fields' in owner ? '' : 'Text'}Type`;
  }, EXTENDED_NAMES);
}

/** Writes the types of entities for one schema document. */
export class TypeWriter {
  /** The names of the simple types that the definitions so far build on. */
  readonly used = new Set<string>();
  readonly #context: TypeContext;

  constructor(context: TypeContext) {
    this.#context = context;
  }

  /** The complex type of an entity, and the simple type of its text if that needs one. */
  define(entity: Entity): DraftElement[] {
    const placed = (as: Field['xml']['as']): Field[] =>
      entity.fields.filter(({ xml }) => xml.as === as);
    const complexType = (content: DraftElement[]): DraftElement =>
      xs('complexType', { name: this.#context.names(entity) }, content);
    const particles = placed('element').map((field) => this.#particle(field));
    const attributes = placed('attribute').map((field) =>
      this.#declare('attribute', field, { use: field.required ? 'required' : undefined }),
    );
    if (particles.length > 0) return [complexType([xs('sequence', {}, particles), ...attributes])];

    // An empty content type would refuse the white space of an indented, empty element.
    const [text] = placed('text');
    const { base, notes, definition } =
      text?.kind === 'scalar'
        ? this.#textType(text)
        : { base: this.#use(BLANK_TYPE), notes: [], definition: [] };
    const extension = xs('extension', { base }, [...notes, ...attributes]);
    return [complexType([xs('simpleContent', {}, [extension])]), ...definition];
  }

  #particle(field: Field): DraftElement {
    const { required, list: { min, max } = { min: 1, max: 1 }, xml } = field;
    const least = required || min > 1 ? min : 0;
    const element = this.#declare('element', field, {
      minOccurs: least === 1 ? undefined : least,
      maxOccurs: max === 1 ? undefined : max === Infinity ? 'unbounded' : max,
    });
    // None at all, or at least `min`.
    const items = required || min === 1 ? element : xs('sequence', { minOccurs: 0 }, [element]);
    if (xml.wrapper === undefined) return items;
    return xs('element', { name: xml.wrapper, minOccurs: required ? undefined : 0 }, [
      xs('complexType', {}, [xs('sequence', {}, [items])]),
    ]);
  }

  #declare(kind: 'element' | 'attribute', field: Field, occurrence: Attributes): DraftElement {
    const { name: type, inline, gaps } = this.#typeOf(field);
    return xs(kind, { name: field.xml.name, type, ...occurrence }, [
      ...this.#notes(field, gaps),
      ...(inline === undefined ? [] : [inline]),
    ]);
  }

  #typeOf(field: Field): TypeUse {
    if (field.kind === 'opaque') return { inline: OPEN_TYPE };
    if (field.kind === 'embedded') return this.#embeddedType(field);
    const { base, restriction, gaps } = simpleTypeOf(field);
    this.#use(base);
    if (restriction === undefined) return { name: base, gaps };
    return { inline: xs('simpleType', {}, [restriction]), gaps };
  }

  #embeddedType({ entity }: EmbeddedField): TypeUse {
    const name = this.#context.refer(entity);
    if (name !== undefined) return { name };
    const reason =
      `it is in the namespace "${entity.xmlNamespace}", and one file describes one namespace. ` +
      'The files that "specimen generate xsd --out DIR" writes do check it';
    return { inline: OPEN_TYPE, gaps: [{ rule: 'the content', reason }] };
  }

  /** Only a named type can be extended with attributes. Optional text may also be empty. */
  #textType(field: ScalarField): {
    base: string;
    notes: DraftElement[];
    definition: DraftElement[];
  } {
    const { base, restriction, gaps } = simpleTypeOf(field);
    this.#use(base);
    const notes = this.#notes(field, gaps);
    if (restriction === undefined && (field.required || base === 'xs:string'))
      return { base, notes, definition: [] };
    const own = restriction ?? xs('restriction', { base });
    const empty = xs('restriction', { base: field.type.textual ? 'xs:string' : 'xs:token' }, [
      xs('length', { value: 0 }),
    ]);
    const members = [own, empty].map((member) => xs('simpleType', {}, [member]));
    const name = this.#context.names(field);
    const content = field.required ? own : xs('union', {}, members);
    return { base: name, notes, definition: [xs('simpleType', { name }, [content])] };
  }

  #notes(field: Field, gaps: readonly Gap[] = []): DraftElement[] {
    const example = field.example === undefined ? undefined : `Example: ${field.example}`;
    return annotation([field.description, example, ...this.#context.report(field, gaps)]);
  }

  #use(name: string): string {
    this.used.add(name);
    return name;
  }
}
