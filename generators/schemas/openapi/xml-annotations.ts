import type { Entity, Field } from '../../../src/entity/model.ts';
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
    list: ({ xml: { wrapper } }, owner) =>
      inXml(owner) && wrapper !== undefined
        ? { xml: keywords({ name: wrapper, namespace: owner.xmlNamespace, wrapped: true }) }
        : {},
    gaps: (field, owner) => (inXml(owner) ? xmlGaps(field) : []),
  };
}

function valueXml({ xml: { as, name } }: Field, { xmlNamespace }: Entity): unknown {
  if (as === 'text') return { 'x-text': true };
  return keywords(
    as === 'attribute' ? { name, attribute: true } : { name, namespace: xmlNamespace },
  );
}

function xmlGaps({ xml, list }: Field): Gap[] {
  if (xml.as === 'text')
    return [{ rule: '"XML Text"', reason: 'version 3.1 has only the extension x-text for it' }];
  if (xml.wrapper === undefined || list !== undefined) return [];
  return [{ rule: `"XML Wrapper: ${xml.wrapper}"`, reason: 'only a list can be wrapped' }];
}
