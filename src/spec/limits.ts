import { quote } from '../text/quote.ts';
import type { Place, Problem } from './errors.ts';
import { invalidOption } from './options.ts';
import { suggest } from './suggestion.ts';

/** Bounds on what input may cost. `Infinity` lifts one. */
export interface Limits {
  /** Bytes (or characters) held in memory at once: a whole document, or one record of a stream. */
  readonly size: number;
  /** Elements and attributes held in memory at once. */
  readonly nodes: number;
  /** Levels of nesting in XML, JSON and YAML. */
  readonly depth: number;
  /** Characters that a document's own entities may expand to. */
  readonly entityExpansion: number;
  /** YAML nodes that the aliases of one spec may stand for. */
  readonly aliases: number;
  /** Rows of one document held in memory at once. */
  readonly rows: number;
}

/** The option of every function that reads input. */
export interface LimitOptions {
  readonly limits?: Partial<Limits> | undefined;
}

export const DEFAULT_LIMITS: Limits = {
  size: 32 * 1024 * 1024,
  nodes: 1_000_000,
  depth: 256,
  entityExpansion: 1_000_000,
  aliases: 100_000,
  rows: 500_000,
};

/** The defaults, with the caller's limits checked and laid over them. */
export function resolveLimits(given: Partial<Limits> | undefined): Limits {
  if (given === undefined) return DEFAULT_LIMITS;
  const known = Object.keys(DEFAULT_LIMITS);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const message = !known.includes(name)
      ? `Unknown limit ${quote(name)}.${suggest(name, known)}`
      : typeof value === 'number' && value >= 0
        ? undefined
        : `The limit "${name}" must be a number of 0 or more, not ${quote(value)}.`;
    if (message !== undefined) throw invalidOption(message);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}

/** The problem of input past a limit. `subject` starts the sentence: "The document". */
export function limitProblem(
  name: keyof Limits,
  limits: Limits,
  subject: string,
  place: Place = {},
): Problem {
  const message =
    `${subject} is past the "${name}" limit of ${limits[name].toLocaleString('en-US')}. ` +
    `Raise it with the option limits: { ${name}: N }, or with --limit ${name}=N.`;
  return { ...place, code: 'limit-exceeded', message };
}
