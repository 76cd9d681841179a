import type { Entity } from '../../src/entity/model.ts';
import { snakeName } from '../../src/entity/names.ts';
import type { Schema } from '../../src/extraction/schema.ts';
import { isSchema } from '../../src/extraction/schema.ts';
import { schemaName } from './shapes/extraction.ts';
import { uniqueNames } from './unique-names.ts';

/** Texts by the path, with `/`, that each is to be written to. */
export type Files = ReadonlyMap<string, string>;

/** The names of files, without extension, as Spectifly has them: `purchase_order`. */
export function fileNames(reserved?: readonly string[]): (subject: Entity | Schema) => string {
  return uniqueNames((subject: Entity | Schema) => {
    const name = isSchema(subject) ? schemaName(subject).replace(/[-.]/g, ' ') : subject.name;
    return snakeName(name) || 'unnamed';
  }, reserved);
}
