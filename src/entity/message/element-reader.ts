import { setOwn } from '../../text/own-key.ts';
import {
  childElements,
  ownText,
  type XmlAttribute,
  type XmlElement,
  type XmlName,
} from '../../xml/tree.ts';
import type { Entity, Field } from '../model.ts';
import { INSTANCE_NAMESPACE, namespaceLabel, namespaceOf, scopeOf } from '../namespaces.ts';
import { trimXmlSpace } from '../scalar-types.ts';
import { type Finding, MAX_VIOLATIONS, type Steps } from '../violation.ts';
import { unknownField } from './findings.ts';
import { readOpaque } from './opaque.ts';

/** A finding about XML itself, with the node to blame. */
export interface XmlFinding extends Finding {
  readonly node: XmlElement | XmlAttribute;
}

/** Told which node each value comes from. With false it asks not to read that value. */
export type ValueListener = (steps: Steps, node: XmlElement | XmlAttribute) => boolean;

type Name = Pick<XmlName, 'local' | 'uri'>;

const SCHEMA_HINTS = ['schemaLocation', 'noNamespaceSchemaLocation'];

/**
 * Turns elements into a value, and finds what only XML can get wrong: names, order, repetition.
 * Text that is not of its field's type stays text, for the validator to report.
 */
export class ElementReader {
  readonly findings: XmlFinding[] = [];
  readonly #allowUnknown: boolean;
  readonly #onValue: ValueListener | undefined;

  constructor(allowUnknown: boolean, onValue?: ValueListener) {
    this.#allowUnknown = allowUnknown;
    this.#onValue = onValue;
  }

  root(entity: Entity, element: XmlElement): Record<string, unknown> {
    const namespace = scopeOf(entity);
    if (!isNamed(element, entity.xmlName, namespace)) {
      const [expected, shown] = [
        describe({ local: entity.xmlName, uri: namespace }, element.name),
        describe(element.name, { uri: namespace }),
      ];
      this.#report({
        steps: [],
        rule: 'root',
        expected,
        received: element.name.local,
        shown,
        node: element,
      });
    }
    return this.#entity(entity, element, [], element.name.uri);
  }

  #report(finding: XmlFinding): void {
    if (this.findings.length <= MAX_VIOLATIONS) this.findings.push(finding);
  }

  #entity(
    entity: Entity,
    element: XmlElement,
    steps: Steps,
    inherited: string,
  ): Record<string, unknown> {
    const { fields } = entity;
    const scope = steps.length === 0 ? inherited : scopeOf(entity, inherited);
    const found = this.#sort(
      fields.filter(({ xml }) => xml.as === 'element'),
      element,
      steps,
      scope,
    );
    this.#refuseAttributes(element, steps, fields);
    if (!fields.some(({ xml }) => xml.as === 'text')) this.#refuseText(element, steps);

    const value: Record<string, unknown> = {};
    for (const field of fields) {
      const member =
        field.xml.as === 'element'
          ? this.#member(
              field,
              found.get(field) ?? [],
              [...steps, field.key],
              namespaceOf(field, scope),
            )
          : this.#inline(field, element, steps);
      if (member !== undefined) setOwn(value, field.key, member);
    }
    return value;
  }

  /** The children of an element by their field. They must come in the order of the fields. */
  #sort(
    fields: readonly Field[],
    parent: XmlElement,
    steps: Steps,
    scope: string,
  ): Map<Field, XmlElement[]> {
    const names = fields.map((field) => nameOf(field, scope));
    const found = new Map<Field, XmlElement[]>();
    let previous = 0;
    for (const node of childElements(parent)) {
      const index = names.findIndex(({ local, uri }) => isNamed(node, local, uri));
      const field = fields[index];
      if (field === undefined) {
        this.#unknownElement(node, steps, names, scope);
        continue;
      }
      if (index < previous) {
        const expected = `<${node.name.local}> before <${names[previous]?.local}>`;
        this.#report({
          steps: [...steps, field.key],
          rule: 'order',
          expected,
          received: node.name.local,
          shown: 'it after',
          node,
        });
      }
      previous = index;
      const siblings = found.get(field) ?? [];
      siblings.push(node);
      found.set(field, siblings);
    }
    return found;
  }

  /** The value of a field that is an attribute or the text of its entity's element. */
  #inline(field: Field, element: XmlElement, steps: Steps): unknown {
    if (field.kind !== 'scalar') return undefined;
    if (field.xml.as === 'text') {
      const text = ownText(element);
      const blank = (field.type.textual ? text : trimXmlSpace(text)) === '';
      return blank && !field.required ? undefined : field.type.read(text);
    }
    const attribute = element.attributes.find((node) =>
      isNamed(node, field.xml.name, namespaceOf(field, '')),
    );
    if (attribute === undefined) return undefined;
    this.#onValue?.([...steps, field.key], attribute);
    return field.type.read(attribute.value);
  }

  #member(field: Field, found: readonly XmlElement[], steps: Steps, namespace: string): unknown {
    const [first] = found;
    if (first === undefined) return undefined;
    this.#onValue?.(steps, first);
    const elements =
      field.xml.wrapper === undefined
        ? found
        : this.#unwrap(field, this.#only(found, steps) ?? first, steps, namespace);
    if (field.list !== undefined)
      return elements.map((element, index) =>
        this.#item(field, element, [...steps, index], namespace),
      );
    const element = this.#only(elements, steps);
    return element && this.#item(field, element, steps, namespace);
  }

  #unwrap({ xml }: Field, wrapper: XmlElement, steps: Steps, namespace: string): XmlElement[] {
    this.#refuseAttributes(wrapper, steps, []);
    this.#refuseText(wrapper, steps);
    return childElements(wrapper).filter(
      (child) =>
        isNamed(child, xml.name, namespace) ||
        this.#unknownElement(child, steps, [{ local: xml.name, uri: namespace }], namespace),
    );
  }

  #only(elements: readonly XmlElement[], steps: Steps): XmlElement | undefined {
    const [first, node] = elements;
    if (node !== undefined) {
      this.#report({
        steps,
        rule: 'repeated',
        expected: `one <${node.name.local}>`,
        received: elements.length,
        node,
      });
    }
    return first;
  }

  #item(field: Field, element: XmlElement, steps: Steps, namespace: string): unknown {
    if (this.#onValue?.(steps, element) === false) return undefined;
    if (field.kind === 'embedded') return this.#entity(field.entity, element, steps, namespace);
    if (field.kind === 'opaque') return readOpaque(element);
    this.#refuseAttributes(element, steps, []);
    // Even where unknown fields are allowed: skipping markup inside a value would change the value.
    for (const node of childElements(element).slice(0, 1)) {
      const { local } = node.name;
      this.#report({
        steps,
        rule: 'type',
        expected: field.type.expected,
        received: local,
        shown: `<${local}>`,
        node,
      });
    }
    return field.type.read(ownText(element));
  }

  #unknownElement(node: XmlElement, steps: Steps, known: readonly Name[], scope: string): false {
    const { local } = node.name;
    const meant = known.find((name) => name.local === local);
    // With a known name, a wrong namespace is a mistake rather than an extension.
    if (this.#allowUnknown && meant === undefined) return false;
    if (this.findings.length > MAX_VIOLATIONS) return false;
    const finding = unknownField(
      [...steps, local],
      local,
      local,
      known.map((name) => name.local),
    );
    this.#report({
      ...finding,
      expected: meant === undefined ? finding.expected : describe(meant, node.name),
      shown: describe(node.name, meant ?? { uri: scope }),
      node,
    });
    return false;
  }

  #refuseAttributes(element: XmlElement, steps: Steps, fields: readonly Field[]): void {
    if (element.attributes.length === 0) return;
    const known = fields.flatMap((field) =>
      field.xml.as === 'attribute' ? nameOf(field, '') : [],
    );
    for (const node of element.attributes) {
      const { local, uri, qualified } = node.name;
      const instance = uri === INSTANCE_NAMESPACE;
      if (instance && SCHEMA_HINTS.includes(local)) continue;
      if (known.some((name) => isNamed(node, name.local, name.uri))) continue;
      const meant = known.find((name) => name.local === local && name.uri !== '');
      // Passing over xsi:nil would read "no value" as empty text.
      if (this.#allowUnknown && meant === undefined && !(instance && local === 'nil')) continue;
      this.#report({
        ...unknownField(
          [...steps, `@${local}`],
          node.value,
          qualified,
          known.map((name) => name.local),
        ),
        ...(meant && {
          expected: `the attribute in ${namespaceLabel(meant.uri)}`,
          shown: `it in ${namespaceLabel(uri)}`,
        }),
        node,
      });
    }
  }

  #refuseText(node: XmlElement, steps: Steps): void {
    const received = trimXmlSpace(ownText(node));
    if (received !== '')
      this.#report({
        steps,
        rule: 'type',
        expected: 'no text between elements',
        received,
        node,
      });
  }
}

function isNamed({ name }: XmlElement | XmlAttribute, local: string, uri: string): boolean {
  return name.local === local && name.uri === uri;
}

/** The name by which a field is found in the element of its entity. */
function nameOf(field: Field, scope: string): Name {
  return { local: field.xml.wrapper ?? field.xml.name, uri: namespaceOf(field, scope) };
}

/** A name, with its namespace where that differs from the other's. */
function describe({ local, uri }: Name, other: Pick<Name, 'uri'>): string {
  return uri === other.uri ? `<${local}>` : `<${local}> in ${namespaceLabel(uri)}`;
}
