import type { Guess } from './value-types.ts';
import { remarked } from './write-yaml.ts';

/** A field of a row schema, as far as XML and CSV have it in common. */
export interface DraftField {
  readonly guess: Guess;
  readonly required: boolean;
}

/** The settings of a field. `source` is its `xpath` or `csv_header`. */
export function rowField(name: string, source: object, { guess, required }: DraftField): object {
  const { type, doubt, strptime } = guess;
  return {
    name,
    ...source,
    type: remarked(type, doubt),
    strptime,
    required: required && undefined,
  };
}
