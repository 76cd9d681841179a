import { SpecError } from '../spec/errors.ts';
import { suggest } from '../spec/suggestion.ts';
import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import type { Endpoints } from './model.ts';

/** The error for a wrong argument. */
export function invalidOption(message: string): SpecError {
  return new SpecError({ code: 'invalid-option', message });
}

/** The error for a name that is none of the known ones. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): SpecError {
  const message = `Unknown ${kind} ${quote(name)}.${suggest(String(name), known)}`;
  return new SpecError({ code: 'unknown-name', message });
}

/** Refuses options that are no object, or have a key that `owner` does not know. */
export function assertOptions(options: unknown, known: readonly string[], owner: string): void {
  if (!isRecord(options)) {
    throw invalidOption(`${owner} takes an object of options, not ${quote(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw invalidOption(`Unknown option ${quote(name)} for ${owner}.${suggest(name, known)}`);
  }
}

/** Refuses an option that is given and is no whole number within bounds. */
export function assertWhole(
  name: string,
  value: unknown,
  least: number = Number.MIN_SAFE_INTEGER,
  most: number = Number.MAX_SAFE_INTEGER,
): void {
  if (value === undefined) return;
  if (Number.isInteger(value) && Number(value) >= least && Number(value) <= most) return;
  const from = least === Number.MIN_SAFE_INTEGER ? '' : ` from ${least}`;
  const to = most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`;
  throw invalidOption(`"${name}" must be a whole number${from}${to}, not ${quote(value)}.`);
}

/** Refuses an argument that is no relay: its path, say. */
export function assertRelay(value: unknown): asserts value is Endpoints {
  if (isRecord(value) && typeof value.entity === 'function' && Array.isArray(value.upstreams))
    return;
  throw invalidOption(`Expected a relay, as loadRelay(file) gives it, but got ${quote(value)}.`);
}
