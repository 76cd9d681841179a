import { checkOptions, FLAG, type OptionTable } from '../../spec/options.ts';
import { assertEntity } from '../assert-entity.ts';
import type { Entity } from '../model.ts';
import { toVerdict, toViolation, type Verdict } from '../violation.ts';
import { inspect } from './inspect.ts';

/** How strictly a message is held to its entity. */
export interface ValidateOptions {
  /** Accept fields that the entity does not have. XML is read and written without them. */
  readonly allowUnknown?: boolean | undefined;
}

/** The expectations of `ValidateOptions`. */
export const VALIDATE_OPTIONS: OptionTable<ValidateOptions> = { allowUnknown: FLAG };

/** Checks a value against an entity, and lists every violation. */
export function validate(
  entity: Entity<unknown>,
  value: unknown,
  options?: ValidateOptions,
): Verdict {
  assertEntity(entity);
  if (options !== undefined) checkOptions(options, VALIDATE_OPTIONS, 'validate');
  return toVerdict(
    inspect(entity, value, options?.allowUnknown).map((found) => toViolation(found)),
  );
}
