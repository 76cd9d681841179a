import type { Entity, Field } from '../../../src/entity/model.ts';
import { namespaceOf, scopeOf } from '../../../src/entity/namespaces.ts';
import { XML_NAMESPACE } from '../../../src/xml/tree.ts';
import type { Gap } from '../gaps.ts';
import type { Annotations } from '../json-schema/definitions.ts';
import { keywords } from '../json-schema/keywords.ts';

/** What OpenAPI adds to JSON Schema: a `format`, and XML names for the entities that travel as XML. */
export function openApiAnnotations(inXml: (entity: Entity) => boolean): Annotations {
  return {
    entity: (entity) =>
      inXml(entity)
        ? { xml: keywords({ name: entity.xmlName, namespace: entity.xmlNamespace }) }
        : {},
    value: (field, owner) => ({
      format: field.kind === 'scalar' ? field.type.format : undefined,
      xml: inXml(owner) ? valueXml(field, owner) : undefined,
    }),
    list: (field, owner) =>
      inXml(owner) && field.xml.wrapper !== undefined
        ? {
            xml: keywords({
              name: field.xml.wrapper,
              namespace: uriOf(field, owner),
              wrapped: true,
            }),
          }
        : {},
    gaps: (field, owner) => (inXml(owner) ? [...xmlGaps(field), ...namespaceGaps(field)] : []),
  };
}

function valueXml(field: Field, owner: Entity): unknown {
  const { as, name } = field.xml;
  if (as === 'text') return { 'x-text': true };
  const namespace = uriOf(field, owner);
  if (as === 'element') return keywords({ name, namespace });
  return keywords({
    name,
    namespace,
    prefix: namespace && prefixOf(namespace, owner),
    attribute: true,
  });
}

function uriOf(field: Field, owner: Entity): string | undefined {
  return namespaceOf(field, scopeOf(owner)) || undefined;
}

/** Only a prefix puts an attribute in a namespace. */
function prefixOf(namespace: string, { fields }: Entity): string {
  if (namespace === XML_NAMESPACE) return 'xml';
  return `a${fields.findIndex(({ xml }) => xml.namespace === namespace) + 1}`;
}

function namespaceGaps({ xml }: Field): Gap[] {
  if (xml.as !== 'element' || xml.namespace !== '') return [];
  return [
    { rule: 'the empty "XML Namespace"', reason: 'a namespace there must be an absolute URI' },
  ];
}

function xmlGaps({ xml, list }: Field): Gap[] {
  if (xml.as === 'text')
    return [{ rule: '"XML Text"', reason: 'version 3.1 has only the extension x-text for it' }];
  if (xml.wrapper === undefined || list !== undefined) return [];
  return [{ rule: `"XML Wrapper: ${xml.wrapper}"`, reason: 'only a list can be wrapped' }];
}
