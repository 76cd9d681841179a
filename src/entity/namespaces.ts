// Which namespace each part of a message is in. The empty text stands for none.
import { isXmlText } from '../xml/escape.ts';
import { XML_NAMESPACE } from '../xml/tree.ts';
import type { Entity, Field, XmlMapping } from './model.ts';

/** The namespace of `xsi:nil`, `xsi:type` and `xsi:schemaLocation`. */
export const INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The namespace of a field's element and wrapper, or attribute. `scope` is that of its entity. */
export function namespaceOf({ xml }: Field, scope: string): string {
  return xml.namespace ?? (xml.as === 'attribute' ? '' : scope);
}

/** The namespace of those elements of an entity that name none, given that of its own element. */
export function scopeOf({ xmlNamespace }: Entity<unknown>, around = ''): string {
  return xmlNamespace ?? around;
}

/** The scopes that each entity has in the messages of these roots. */
export function scopesOf(roots: Iterable<Entity>): ReadonlyMap<Entity, ReadonlySet<string>> {
  const scopes = new Map<Entity, Set<string>>();
  const queue = Array.from(roots, (entity) => ({ entity, scope: scopeOf(entity) }));
  for (const { entity, scope } of queue) {
    const known = scopes.get(entity) ?? new Set();
    if (known.has(scope)) continue;
    scopes.set(entity, known.add(scope));
    for (const field of entity.fields) {
      if (field.kind !== 'embedded') continue;
      queue.push({ entity: field.entity, scope: scopeOf(field.entity, namespaceOf(field, scope)) });
    }
  }
  return scopes;
}

/** Why an entity, or a field that stands `as` something, cannot have a namespace, if it cannot. */
export function namespaceFault(uri: string, as?: XmlMapping['as']): string | undefined {
  if (!isXmlText(uri) || /\s/.test(uri)) return 'is no URI';
  if (as === undefined) return undefined;
  if (uri === INSTANCE_NAMESPACE) return 'is reserved for instructions to XSD validators';
  if (uri === 'http://www.w3.org/2000/xmlns/') return 'is reserved for declarations';
  return uri === XML_NAMESPACE && as !== 'attribute' ? 'is for attributes only' : undefined;
}

/** Completes "in …". */
export function namespaceLabel(uri: string): string {
  return uri === '' ? 'no namespace' : `the namespace "${uri}"`;
}
