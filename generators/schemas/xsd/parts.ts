// A schema document has one target namespace. It can declare what is in that, and what is in none.
import type { Entity, Field } from '../../../src/entity/model.ts';
import { namespaceOf, scopeOf } from '../../../src/entity/namespaces.ts';

/** What one schema document defines. */
export interface Parts {
  /** Complex types: an entity has one for each of its scopes. */
  readonly types: { readonly entity: Entity; readonly scope: string }[];
  /** Fields in its namespace whose entity is defined in another document. */
  readonly groups: Set<Field>;
}

/** Whether a namespace is out of the reach of the document with this target. */
export function isForeign(namespace: string, target: string): boolean {
  return namespace !== '' && namespace !== target;
}

/** The parts that the messages of these roots need, by target namespace. */
export function partsByNamespace(roots: readonly Entity[]): ReadonlyMap<string, Parts> {
  const documents = new Map<string, Parts>();
  const partsOf = (target: string): Parts => {
    const parts = documents.get(target) ?? { types: [], groups: new Set() };
    documents.set(target, parts);
    return parts;
  };
  const queue = roots.map((entity) => ({ entity, scope: scopeOf(entity), from: '' }));
  for (const { entity, scope, from } of queue) {
    const target = scope || from;
    const { types } = partsOf(target);
    if (types.some((type) => type.entity === entity && type.scope === scope)) continue;
    types.push({ entity, scope });
    for (const field of entity.fields) {
      const namespace = namespaceOf(field, scope);
      if (isForeign(namespace, target)) partsOf(namespace).groups.add(field);
      if (field.kind !== 'embedded') continue;
      const inner = scopeOf(field.entity, namespace);
      queue.push({ entity: field.entity, scope: inner, from: namespace || target });
    }
  }
  return documents;
}
