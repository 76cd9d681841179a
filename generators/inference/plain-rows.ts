import { Document, Scalar } from 'yaml';
import { childElements, type XmlElement } from '../../src/xml/tree.ts';
import { fieldCounter } from './field-counter.ts';
import { NameScope } from './naming.ts';

type MakeField = (name: string, xpath: string) => object;

/** What Eatr's schema generator writes for an element: optional strings, and no attributes. */
export function plainRowSchema(root: XmlElement, name = ''): string {
  const [names, count] = [new NameScope('_'), fieldCounter()];
  const field: MakeField = (wanted, xpath) => {
    count(1);
    return { name: names.claim(wanted), xpath: quoted(xpath), type: 'string', required: false };
  };
  const fields = fieldsIn(root, absolutePath(root), '', field);
  const document = new Document({ name, remove_namespaces: true, fields }, { compat: 'yaml-1.1' });
  return document.toString({ directives: true, indentSeq: false, lineWidth: 0, singleQuote: true });
}

function fieldsIn(parent: XmlElement, path: string, prefix: string, field: MakeField): object[] {
  return [...stepsIn(parent)].flatMap(([element, step]) => {
    const [name, xpath] = [underscored(element.name.local), `${path}/${step}`];
    const [item, ...others] = childElements(element);
    if (item === undefined) return field(prefix + name, xpath);
    const { local } = item.name;
    const isList = others.length > 0 && others.every((other) => other.name.local === local);
    if (!isList) return fieldsIn(element, xpath, `${name}_`, field);
    const children = fieldsIn(item, '.', `${name}_`, field);
    if (children.length === 0) children.push(field(`${name}_${underscored(local)}`, '.'));
    return { node: prefix + name, xpath: quoted(`${xpath}/${local}`), children };
  });
}

/** The step to each child: its name, with a position if others have that name too. */
function stepsIn(parent: XmlElement['parent']): Map<XmlElement, string> {
  const counts = new Map<string, number>();
  const numbered = childElements(parent).map((element) => {
    const { local } = element.name;
    const position = (counts.get(local) ?? 0) + 1;
    counts.set(local, position);
    return { element, local, position };
  });
  return new Map(
    numbered.map(({ element, local, position }) => [
      element,
      counts.get(local) === 1 ? local : `${local}[${position}]`,
    ]),
  );
}

function absolutePath(element: XmlElement): string {
  const { parent } = element;
  return `${parent.kind === 'element' ? absolutePath(parent) : ''}/${stepsIn(parent).get(element)}`;
}

function quoted(text: string): Scalar {
  return Object.assign(new Scalar(text), { type: Scalar.QUOTE_DOUBLE });
}

// As ActiveSupport's `underscore`, which knows only ASCII.
function underscored(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|-/g, '_').toLowerCase();
}
