import type { Entity } from '../../src/entity/model.ts';
import { pascalName } from '../../src/entity/names.ts';
import { differsFromBase } from './sources.ts';

/** Words of any spelling as one identifier: `order-lines` as `OrderLines`. */
export function identifier(words: string): string {
  return pascalName(words.replace(/[-.]/g, ' ')).replace(/^(?![\p{L}_])/u, '_');
}

/** What an entity's type is called: `PurchaseOrder`, or `PurchaseOrderReceived` for a presenter's. */
export function declaredName(entity: Entity): string {
  return identifier(differsFromBase(entity) ? `${entity.name} ${entity.presenter}` : entity.name);
}

/** The same for all views of an entity that are alike: the base, and those that leave it as it is. */
export function viewKey(entity: Entity): string {
  return JSON.stringify([entity.name, differsFromBase(entity) && entity.presenter]);
}
