import type { Entity } from '../../src/entity/model.ts';
import { snakeName } from '../../src/entity/names.ts';
import { uniqueNames } from './unique-names.ts';

/** Texts by the path, with `/`, that each is to be written to. */
export type Files = ReadonlyMap<string, string>;

/** The names of entities' files, without extension, as Spectifly has them: `purchase_order`. */
export function fileNames(reserved?: readonly string[]): (entity: Entity) => string {
  return uniqueNames((entity: Entity) => snakeName(entity.name) || entity.xmlName, reserved);
}
