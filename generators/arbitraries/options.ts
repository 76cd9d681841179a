import { assertEntity } from '../../src/entity/assert-entity.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { isArbitrary } from './overrides.ts';

const OPTIONS = {
  format: ['"xml" or "json"', (value: unknown) => value === 'xml' || value === 'json'],
  overrides: ['an object of fields', (value: unknown) => isRecord(value) && !isArbitrary(value)],
  onWarning: ['a function', (value: unknown) => typeof value === 'function'],
} as const;

/** Refuses what is no entity, and options that are unknown or of the wrong kind. */
export function assertArguments(
  entity: unknown,
  options: unknown,
  known: readonly (keyof typeof OPTIONS)[],
): void {
  assertEntity(entity);
  if (!isRecord(options)) refuse(`The options must be an object, not ${quote(options)}.`);
  for (const [key, value] of Object.entries(options)) {
    const name = known.find((option) => option === key);
    if (name === undefined) refuse(`Unknown option ${quote(key)}.${suggest(key, known)}`);
    const [expected, fits] = OPTIONS[name];
    if (value !== undefined && !fits(value))
      refuse(`The option "${name}" is ${expected}, not ${quote(value)}.`);
  }
}

function refuse(message: string): never {
  throw new SpecError({ code: 'invalid-option', message });
}
