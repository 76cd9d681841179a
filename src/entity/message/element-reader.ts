import { setOwn } from '../../text/own-key.ts';
import {
  childElements,
  ownText,
  type XmlAttribute,
  type XmlElement,
  type XmlName,
} from '../../xml/tree.ts';
import type { Entity, Field } from '../model.ts';
import { trimXmlSpace } from '../scalar-types.ts';
import type { Finding, Steps } from '../violation.ts';
import { readOpaque } from './opaque.ts';
import { unknownField } from './validate.ts';

/** A finding about XML itself, with the node to blame. */
export interface XmlFinding extends Finding {
  readonly node: XmlElement | XmlAttribute;
}

/** Told which node each value comes from. */
export type ValueListener = (steps: Steps, node: XmlElement | XmlAttribute) => void;

const INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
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
    const namespace = entity.xmlNamespace ?? '';
    if (!isNamed(element, entity.xmlName, namespace)) {
      const [expected, shown] = [
        describe({ local: entity.xmlName, uri: namespace }, element.name),
        describe(element.name, { uri: namespace }),
      ];
      this.findings.push({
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

  #entity(
    { fields, xmlNamespace }: Entity,
    element: XmlElement,
    steps: Steps,
    inherited: string,
  ): Record<string, unknown> {
    const namespace = steps.length === 0 ? inherited : (xmlNamespace ?? inherited);
    const found = this.#sort(
      fields.filter(({ xml }) => xml.as === 'element'),
      element,
      steps,
      namespace,
    );
    this.#refuseAttributes(element, steps, fields);
    if (!fields.some(({ xml }) => xml.as === 'text')) this.#refuseText(element, steps);

    const value: Record<string, unknown> = {};
    for (const field of fields) {
      const member =
        field.xml.as === 'element'
          ? this.#member(field, found.get(field) ?? [], [...steps, field.key], namespace)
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
    namespace: string,
  ): Map<Field, XmlElement[]> {
    const names = fields.map(({ xml }) => xml.wrapper ?? xml.name);
    const found = new Map<Field, XmlElement[]>();
    let previous = 0;
    for (const node of childElements(parent)) {
      const index = node.name.uri === namespace ? names.indexOf(node.name.local) : -1;
      const field = fields[index];
      if (field === undefined) {
        this.#unknownElement(node, steps, names, namespace);
        continue;
      }
      if (index < previous) {
        const expected = `<${node.name.local}> before <${names[previous]}>`;
        this.findings.push({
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
    const attribute = element.attributes.find((node) => isNamed(node, field.xml.name, ''));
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
        this.#unknownElement(child, steps, [xml.name], namespace),
    );
  }

  #only(elements: readonly XmlElement[], steps: Steps): XmlElement | undefined {
    const [first, node] = elements;
    if (node !== undefined) {
      this.findings.push({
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
    this.#onValue?.(steps, element);
    if (field.kind === 'embedded') return this.#entity(field.entity, element, steps, namespace);
    if (field.kind === 'opaque') return readOpaque(element);
    this.#refuseAttributes(element, steps, []);
    // Even where unknown fields are allowed: skipping markup inside a value would change the value.
    for (const node of childElements(element).slice(0, 1)) {
      const { local } = node.name;
      this.findings.push({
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

  #unknownElement(
    node: XmlElement,
    steps: Steps,
    known: readonly string[],
    namespace: string,
  ): false {
    const { local } = node.name;
    const misplaced = known.includes(local);
    // With a known name, a wrong namespace is a mistake rather than an extension.
    if (this.#allowUnknown && !misplaced) return false;
    const finding = unknownField([...steps, local], local, local, known);
    const expected = misplaced ? describe({ local, uri: namespace }, node.name) : finding.expected;
    this.findings.push({
      ...finding,
      expected,
      shown: describe(node.name, { uri: namespace }),
      node,
    });
    return false;
  }

  #refuseAttributes(element: XmlElement, steps: Steps, fields: readonly Field[]): void {
    if (element.attributes.length === 0) return;
    const known = fields.flatMap(({ xml }) => (xml.as === 'attribute' ? xml.name : []));
    for (const node of element.attributes) {
      const { local, uri, qualified } = node.name;
      const instance = uri === INSTANCE_NAMESPACE;
      if (instance ? SCHEMA_HINTS.includes(local) : uri === '' && known.includes(local)) continue;
      // Passing over xsi:nil would read "no value" as empty text.
      if (this.#allowUnknown && !(instance && local === 'nil')) continue;
      this.findings.push({
        ...unknownField([...steps, `@${local}`], node.value, qualified, known),
        node,
      });
    }
  }

  #refuseText(node: XmlElement, steps: Steps): void {
    const received = trimXmlSpace(ownText(node));
    if (received !== '')
      this.findings.push({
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

/** A name, with its namespace where that differs from the other's. */
function describe(
  { local, uri }: Pick<XmlName, 'local' | 'uri'>,
  other: Pick<XmlName, 'uri'>,
): string {
  if (uri === other.uri) return `<${local}>`;
  return `<${local}> in ${uri === '' ? 'no namespace' : `the namespace "${uri}"`}`;
}
