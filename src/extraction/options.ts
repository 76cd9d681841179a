import { type Limits, resolveLimits } from '../spec/limits.ts';
import { FLAG, FUNCTION, OBJECT, type OptionTable, TEXT } from '../spec/options.ts';
import { emitWarning, type WarningHandler } from '../spec/warnings.ts';
import { getOwn } from '../text/own-key.ts';
import type { ExplanationHandler } from './explanation.ts';
import type { RowOptions } from './rows/row-collector.ts';
import type { Schema } from './schema.ts';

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

export const STREAM_OPTIONS: OptionTable<StreamOptions> = {
  file: TEXT,
  encoding: TEXT,
  limits: OBJECT,
  onWarning: FUNCTION,
  onBadRow: FUNCTION,
  transform: FLAG,
  transformations: OBJECT,
};

export const EXTRACT_OPTIONS: OptionTable<ExtractOptions> = {
  ...STREAM_OPTIONS,
  explain: FUNCTION,
};

const ELSEWHERE: Readonly<Record<string, string>> = {
  modifiers: 'Pass it to loadSchema or parseSchema, which check the names.',
  explain: 'Only extract has it, as it needs the whole document.',
};

/** Where an option belongs that was given to the wrong function. */
export const whereItBelongs = (name: string): string | undefined => getOwn(ELSEWHERE, name);

/** The options with their defaults. */
export function resolveOptions(options: ExtractOptions, schema: Schema): ResolvedOptions {
  return {
    ...options,
    encoding: options.encoding ?? (schema.kind === 'rows' ? schema.encoding : undefined),
    limits: resolveLimits(options.limits),
    onWarning: options.onWarning ?? emitWarning,
    lenient: true,
  };
}
