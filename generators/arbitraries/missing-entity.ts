import type { OpaqueField } from '../../src/entity/model.ts';
import { SpecError } from '../../src/spec/errors.ts';
import type { WarningHandler } from '../../src/spec/warnings.ts';
import { quote } from '../../src/text/quote.ts';

/** Warns that an association without an entity is left out. Throws if it is required. */
export function leaveOut(field: OpaqueField, warn: WarningHandler): void {
  const { name, association, required, place } = field;
  const consequence = required ? 'is required, so no message can be made' : 'is left out';
  const message = `The association ${quote(name)} ${consequence}: there is no entity ${quote(association.entityName)}. Add it to the catalog.`;
  const problem = { ...place, field: name, code: 'unknown-name', message } as const;
  if (required) throw new SpecError(problem);
  warn(problem);
}
