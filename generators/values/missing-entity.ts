// What generated data does about an association whose entity is not in the catalog.
import { embeddedEntities } from '../../src/entity/graph.ts';
import type { Entity, Field } from '../../src/entity/model.ts';
import { type Problem, SpecError } from '../../src/spec/errors.ts';
import type { WarningHandler } from '../../src/spec/warnings.ts';
import { quote } from '../../src/text/quote.ts';

/** Whether a field is an optional association without an entity, which is never made up. */
export function isLeftOut({ required, association }: Field): boolean {
  return !required && association !== undefined && association.entity === undefined;
}

/** The warning for a field that `isLeftOut`. */
export function leftOutWarning(field: Field): Problem {
  return problem(field, (entity) => `is left out, since there is no entity ${entity}.`);
}

/** Warns of each field that `isLeftOut`, in an entity and in those that it embeds. */
export function warnOfLeftOut(entity: Entity, warn: WarningHandler): void {
  for (const { fields } of embeddedEntities(entity))
    for (const field of fields.filter(isLeftOut)) warn(leftOutWarning(field));
}

/** The error for an embedded value that is needed. */
export function missingEntityError(field: Field): SpecError {
  const advice = 'Add that entity, or give the value as an override.';
  return new SpecError(
    problem(
      field,
      (entity) => `is required, and cannot be made up: there is no entity ${entity}. ${advice}`,
    ),
  );
}

function problem({ name, place, association }: Field, say: (entity: string) => string): Problem {
  const message = `${quote(name)} ${say(quote(association?.entityName))}`;
  return { ...place, field: name, code: 'unknown-name', message };
}
