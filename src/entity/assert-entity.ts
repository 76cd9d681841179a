import { invalidOption } from '../spec/options.ts';
import { quote } from '../text/quote.ts';
import type { Entity } from './model.ts';

/** The `vendor` of the kit's Standard Schemas. */
export const VENDOR = 'specimen-kit';

/** Whether a value came from a catalog, be it of another copy of the kit. */
export function isEntity(value: unknown): value is Entity {
  return (value as Partial<Entity> | undefined)?.['~standard']?.vendor === VENDOR;
}

/** Refuses an argument that is no entity: a name, say, or arguments in the wrong order. */
export function assertEntity(value: unknown): asserts value is Entity {
  if (isEntity(value)) return;
  throw invalidOption(
    `Expected an entity, as catalog.get(name) gives it, but got ${quote(value)}.`,
  );
}
