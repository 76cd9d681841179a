import type { Field } from '../../src/entity/model.ts';
import { emitWarning, type WarningOptions } from '../../src/spec/warnings.ts';
import { quote } from '../../src/text/quote.ts';

/** A rule that a format cannot express. */
export interface Gap {
  /** Completes "does not check …". */
  readonly rule: string;
  readonly reason: string;
}

/** Warns of the gaps of a field, and returns a note on each for the output. */
export type GapReporter = (field: Field, gaps: readonly Gap[]) => readonly string[];

/** The reporter of one format. It adds the user's own validations, which no format can express. */
export function gapReporter(
  format: string,
  { onWarning = emitWarning }: WarningOptions,
): GapReporter {
  return (field, gaps) =>
    [...gaps, ...ownValidations(field)].map(({ rule, reason }) => {
      const message = `The ${format} does not check ${rule} of field ${quote(field.name)}: ${reason}.`;
      onWarning({ ...field.place, field: field.name, code: 'unsupported', message });
      return `Not checked here: ${rule}.`;
    });
}

function ownValidations({ validations }: Field): Gap[] {
  return validations
    .filter(({ builtIn }) => !builtIn)
    .map(({ sentence }) => ({
      rule: `the validation "${sentence}"`,
      reason: 'only code can test it',
    }));
}
