import type { Entity, Field, ScalarField } from '../../../src/entity/model.ts';
import { pascalName } from '../../../src/entity/names.ts';
import { namespaceOf, scopeOf } from '../../../src/entity/namespaces.ts';
import type { DraftElement } from '../../../src/xml/write-xml.ts';
import type { Gap, GapReporter } from '../gaps.ts';
import { uniqueNames } from '../unique-names.ts';
import { BLANK_TYPE, EXTENDED_NAMES } from './extended-types.ts';
import { isForeign } from './parts.ts';
import { simpleTypeOf } from './simple-type.ts';
import { type Attributes, annotation, xs } from './xs.ts';

/** The name of an entity's complex type, of the simple type of an `XML Text` field, or of a field's group. */
export type TypeNames = (owner: Entity | Field) => string;

/** What writing the types of one schema document needs. */
export interface TypeContext {
  readonly names: TypeNames;
  readonly report: GapReporter;
  readonly target: string;
  /** Imports a name from the document of another namespace. Absent where there is only one file. */
  readonly importName?: (namespace: string, name: string) => string;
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
    if ('fields' in owner) return `${stem}Type`;
    return owner.xml.as === 'text' ? `${stem}TextType` : `${stem.replace(/^(?!\p{L})/u, '_')}Group`;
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
  define(entity: Entity, scope: string): DraftElement[] {
    const placed = (as: Field['xml']['as']): Field[] =>
      entity.fields.filter(({ xml }) => xml.as === as);
    const complexType = (content: DraftElement[]): DraftElement =>
      xs('complexType', { name: this.#nameOf(entity, scope) }, content);
    const particles = this.#particles(placed('element'), scope);
    const attributes = this.#attributes(placed('attribute'));
    if (particles.length > 0) return [complexType([xs('sequence', {}, particles), ...attributes])];

    // An empty content type would refuse the white space of an indented, empty element.
    const [text] = placed('text');
    const { base, notes, definition } =
      text?.kind === 'scalar'
        ? this.#textType(text, scope)
        : { base: this.#use(BLANK_TYPE), notes: [], definition: [] };
    const extension = xs('extension', { base }, [...notes, ...attributes]);
    return [complexType([xs('simpleContent', {}, [extension])]), ...definition];
  }

  /** A field for another document to refer to. A global element would be a root, and need a name of its own. */
  defineGroup(field: Field): DraftElement {
    const { names, target } = this.#context;
    if (field.xml.as === 'attribute')
      return xs('attributeGroup', { name: names(field) }, [this.#attribute(field)]);
    return xs('group', { name: names(field) }, [
      xs('sequence', {}, [this.#particle(field, target)]),
    ]);
  }

  #nameOf(owner: Entity | Field, scope: string): string {
    const { names, target } = this.#context;
    return names(owner) + (scope === target ? '' : '.unqualified');
  }

  /** The reference to the group of a field that another document declares. */
  #reference(kind: 'group' | 'attributeGroup', field: Field): DraftElement | undefined {
    const { names, importName } = this.#context;
    if (importName === undefined || !this.#isForeign(field)) return undefined;
    return xs(kind, { ref: importName(namespaceOf(field, ''), names(field)) });
  }

  #isForeign(field: Field): boolean {
    return isForeign(namespaceOf(field, ''), this.#context.target);
  }

  /** The fields that can be neither declared nor imported. */
  #unreachable(fields: readonly Field[]): Field[] {
    return this.#context.importName ? [] : fields.filter((field) => this.#isForeign(field));
  }

  #wildcard(kind: 'any' | 'anyAttribute', fields: readonly Field[]): DraftElement {
    const namespace = [...new Set(fields.map(({ xml }) => xml.namespace))].join(' ');
    const notes = fields.flatMap((field) =>
      this.#context.report(field, [
        foreignGap(
          `the ${field.xml.as} "${field.xml.wrapper ?? field.xml.name}"`,
          namespaceOf(field, ''),
        ),
      ]),
    );
    const occurrence = kind === 'any' && { minOccurs: 0, maxOccurs: 'unbounded' };
    return xs(kind, { namespace, processContents: 'skip', ...occurrence }, annotation(notes));
  }

  #attributes(fields: readonly Field[]): DraftElement[] {
    const open = this.#unreachable(fields);
    const declared = fields
      .filter((field) => !open.includes(field))
      .map((field) => this.#reference('attributeGroup', field) ?? this.#attribute(field));
    return open.length === 0 ? declared : [...declared, this.#wildcard('anyAttribute', open)];
  }

  #attribute(field: Field): DraftElement {
    const form = field.xml.namespace ? 'qualified' : undefined;
    return this.#declare('attribute', field, '', {
      form,
      use: field.required ? 'required' : undefined,
    });
  }

  #particles(fields: readonly Field[], scope: string): DraftElement[] {
    const open = this.#unreachable(fields);
    const [first, last] = [open[0], open.at(-1)];
    if (first === undefined || last === undefined)
      return fields.map((field) => this.#reference('group', field) ?? this.#particle(field, scope));
    const wildcard = this.#wildcard('any', open);
    const [from, to] = [fields.indexOf(first), fields.indexOf(last)];
    return fields.flatMap((field, index) => {
      if (index < from || index > to) return this.#particle(field, scope);
      if (open.includes(field)) return index === from ? wildcard : [];
      // XSD refuses two wildcards with only optional elements between them, as ambiguous.
      const pair = [this.#particle(field, scope, true), { ...wildcard, content: [] }];
      return xs('sequence', { minOccurs: field.required ? undefined : 0 }, pair);
    });
  }

  /** `present`: whether its outermost element must be there. */
  #particle(field: Field, scope: string, present = field.required): DraftElement {
    const { list: { min, max } = { min: 1, max: 1 }, xml } = field;
    const namespace = namespaceOf(field, scope);
    const form = namespace === this.#context.target ? undefined : 'unqualified';
    const required = xml.wrapper === undefined ? present : field.required;
    const least = required || min > 1 ? min : 0;
    const element = this.#declare('element', field, namespace, {
      form,
      minOccurs: least === 1 ? undefined : least,
      maxOccurs: max === 1 ? undefined : max === Infinity ? 'unbounded' : max,
    });
    // None at all, or at least `min`.
    const items = required || min === 1 ? element : xs('sequence', { minOccurs: 0 }, [element]);
    if (xml.wrapper === undefined) return items;
    return xs('element', { name: xml.wrapper, form, minOccurs: present ? undefined : 0 }, [
      xs('complexType', {}, [xs('sequence', {}, [items])]),
    ]);
  }

  #declare(
    kind: 'element' | 'attribute',
    field: Field,
    namespace: string,
    settings: Attributes,
  ): DraftElement {
    const { name: type, inline, gaps } = this.#typeOf(field, namespace);
    return xs(kind, { name: field.xml.name, type, ...settings }, [
      ...this.#notes(field, gaps),
      ...(inline === undefined ? [] : [inline]),
    ]);
  }

  #typeOf(field: Field, namespace: string): TypeUse {
    if (field.kind === 'opaque') return { inline: OPEN_TYPE };
    if (field.kind === 'embedded')
      return this.#embeddedType(field.entity, scopeOf(field.entity, namespace));
    const { base, restriction, gaps } = simpleTypeOf(field);
    this.#use(base);
    if (restriction === undefined) return { name: base, gaps };
    return { inline: xs('simpleType', {}, [restriction]), gaps };
  }

  #embeddedType(entity: Entity, scope: string): TypeUse {
    const { names, target, importName } = this.#context;
    if (!isForeign(scope, target)) return { name: this.#nameOf(entity, scope) };
    if (importName !== undefined) return { name: importName(scope, names(entity)) };
    return { inline: OPEN_TYPE, gaps: [foreignGap('the content', scope)] };
  }

  /** Only a named type can be extended with attributes. Optional text may also be empty. */
  #textType(
    field: ScalarField,
    scope: string,
  ): {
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
    const name = this.#nameOf(field, scope);
    const content = field.required ? own : xs('union', {}, members);
    return { base: name, notes, definition: [xs('simpleType', { name }, [content])] };
  }

  #notes(field: Field, gaps: readonly Gap[] = []): DraftElement[] {
    const example =
      field.examples.length === 0 ? undefined : `Example: ${field.examples.join(', ')}`;
    return annotation([field.description, example, ...this.#context.report(field, gaps)]);
  }

  #use(name: string): string {
    this.used.add(name);
    return name;
  }
}

function foreignGap(rule: string, namespace: string): Gap {
  const reason =
    `it is in the namespace "${namespace}", and one file describes one namespace. ` +
    'The files that "specimen generate xsd --out DIR" writes do check it';
  return { rule, reason };
}
