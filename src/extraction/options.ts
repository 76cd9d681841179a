import { SpecError } from '../spec/errors.ts';
import { type Limits, resolveLimits } from '../spec/limits.ts';
import { suggest } from '../spec/suggestion.ts';
import { emitWarning, type WarningHandler } from '../spec/warnings.ts';
import { getOwn, isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import type { ExplanationHandler } from './explanation.ts';
import type { RowOptions } from './rows/row-collector.ts';

/** The options of `extractStream`. */
export interface StreamOptions extends RowOptions {
  /** The encoding of bytes, where they do not tell it themselves. It wins over the schema's. */
  readonly encoding?: string | undefined;
}

/** The options of `extract`. */
export interface ExtractOptions extends StreamOptions {
  /** Told of each field that comes out empty, and why. */
  readonly explain?: ExplanationHandler | undefined;
}

/** Checked options, with their defaults. */
export interface ResolvedOptions extends ExtractOptions {
  readonly limits: Limits;
  readonly onWarning: WarningHandler;
  readonly lenient: true;
}

/** The `typeof` of each option that a function takes. */
export type OptionTypes<Options> = Readonly<Record<keyof Options, string>>;

export const STREAM_OPTIONS: OptionTypes<StreamOptions> = {
  file: 'string',
  encoding: 'string',
  limits: 'object',
  onWarning: 'function',
  onBadRow: 'function',
  transform: 'boolean',
  transformations: 'object',
};

export const EXTRACT_OPTIONS: OptionTypes<ExtractOptions> = {
  ...STREAM_OPTIONS,
  explain: 'function',
};

const ELSEWHERE: Readonly<Record<string, string>> = {
  modifiers: ' Pass it to loadSchema or parseSchema, which check the names.',
  explain: ' Only extract has it, as it needs the whole document.',
};

/** Refuses an option that is unknown or of the wrong type. `taker` is the function's name. */
export function checkOptions(
  options: unknown,
  types: Readonly<Record<string, string>>,
  taker: string,
): void {
  const refuse = (message: string): SpecError => new SpecError({ code: 'invalid-option', message });
  if (!isRecord(options)) {
    throw refuse(`The options of ${taker} must be an object, not ${quote(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    const type = getOwn(types, name);
    if (value === undefined || (value !== null && typeof value === type)) continue;
    if (type === undefined) {
      const hint = getOwn(ELSEWHERE, name) ?? suggest(name, Object.keys(types));
      throw refuse(`${taker} has no option ${quote(name)}.${hint}`);
    }
    throw refuse(`The option "${name}" of ${taker} must be of type ${type}, not ${quote(value)}.`);
  }
}

/** The options with their defaults. `encoding` is the schema's. */
export function resolveOptions(options: ExtractOptions, encoding?: string): ResolvedOptions {
  return {
    ...options,
    encoding: options.encoding ?? encoding,
    limits: resolveLimits(options.limits),
    onWarning: options.onWarning ?? emitWarning,
    lenient: true,
  };
}
