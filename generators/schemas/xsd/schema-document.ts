import type { Entity } from '../../../src/entity/model.ts';
import { type DraftElement, writeXml } from '../../../src/xml/write-xml.ts';
import type { TypeNames } from './type-writer.ts';
import { type Attributes, xs } from './xs.ts';

/** A schema as text. `prefixes` declares the namespaces that it imports. */
export function writeSchema(
  namespace: string | undefined,
  content: readonly DraftElement[],
  prefixes: Attributes = {},
): string {
  const attributes = {
    'xmlns:xs': 'http://www.w3.org/2001/XMLSchema',
    xmlns: namespace,
    ...prefixes,
    targetNamespace: namespace,
    elementFormDefault: 'qualified',
  };
  return writeXml(xs('schema', attributes, content));
}

/** The declaration that lets an entity be a whole document. */
export function rootElement(entity: Entity, names: TypeNames): DraftElement {
  return xs('element', { name: entity.xmlName, type: names(entity) });
}

/** The entities whose children are in each namespace. One without a namespace may be in several. */
export function byNamespace(
  roots: readonly Entity[],
): ReadonlyMap<string | undefined, ReadonlySet<Entity>> {
  const groups = new Map<string | undefined, Set<Entity>>();
  const queue = roots.map((entity) => ({ entity, namespace: entity.xmlNamespace }));
  for (const { entity, namespace } of queue) {
    const group = groups.get(namespace) ?? new Set();
    if (group.has(entity)) continue;
    groups.set(namespace, group.add(entity));
    for (const field of entity.fields) {
      if (field.kind !== 'embedded') continue;
      queue.push({ entity: field.entity, namespace: field.entity.xmlNamespace ?? namespace });
    }
  }
  return groups;
}
