import { Document, Scalar } from 'yaml';
import { pathTo } from '../../src/xml/node-path.ts';
import { childElements, type XmlElement } from '../../src/xml/tree.ts';
import { NameScope } from './naming.ts';

/** Where the fields of a group are read from. */
interface Context {
  /** The element that stands for a node's matches. Outside any node, paths are absolute. */
  readonly item: XmlElement | undefined;
  readonly names: NameScope;
}

/** What Eatr's schema generator writes for an element: optional strings, and no attributes. */
export function plainRowSchema(root: XmlElement, name = ''): string {
  const fields = fieldsIn(root, '', { item: undefined, names: new NameScope('_') });
  const document = new Document({ name, remove_namespaces: true, fields }, { compat: 'yaml-1.1' });
  return document.toString({ directives: true, indentSeq: false, lineWidth: 0, singleQuote: true });
}

function fieldsIn(parent: XmlElement, prefix: string, context: Context): object[] {
  return childElements(parent).flatMap((element) => {
    const name = underscored(element.name.local);
    const children = childElements(element);
    const [item, second] = children;
    if (item === undefined) return field(prefix + name, element, context);
    const isList =
      second !== undefined && children.every((child) => child.name.local === item.name.local);
    if (!isList) return fieldsIn(element, `${name}_`, context);
    const inner = { ...context, item };
    const fields = fieldsIn(item, `${name}_`, inner);
    return {
      node: prefix + name,
      xpath: quoted(`${pathFrom(context, element)}/${item.name.local}`),
      children:
        fields.length > 0
          ? fields
          : [field(`${name}_${underscored(item.name.local)}`, item, inner)],
    };
  });
}

function field(name: string, element: XmlElement, context: Context): object {
  const xpath = quoted(pathFrom(context, element));
  return { name: context.names.claim(name), xpath, type: 'string', required: false };
}

function pathFrom({ item }: Context, element: XmlElement): string {
  return item === undefined ? pathTo(element) : `.${pathTo(element).slice(pathTo(item).length)}`;
}

function quoted(text: string): Scalar {
  return Object.assign(new Scalar(text), { type: Scalar.QUOTE_DOUBLE });
}

// As ActiveSupport's `underscore`, which knows only ASCII.
function underscored(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|-/g, '_').toLowerCase();
}
