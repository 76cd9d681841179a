import { InvalidArgumentError, Option } from 'commander';
import { DIALECTS } from '../generators/tables/sql/dialect.ts';
import { type Limits, resolveLimits } from '../src/spec/limits.ts';
import type { LoadOptions } from '../src/spec/spec-reader.ts';
import { printWarning } from './terminal.ts';

/** The flags that every command has. */
export interface CommonFlags {
  readonly limit?: Partial<Limits>;
  readonly plugin?: string;
}

/** A parser for a flag that takes a whole number within bounds. */
export function wholeNumber(
  least = 0,
  most: number = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^-?\d+(_\d+)*$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };
}

/** `--seed N`. A negative seed is fine: fast-check prints such. */
export function seedOption(description = 'the same seed gives the same data'): Option {
  return new Option('--seed <n>', description).argParser(wholeNumber(Number.MIN_SAFE_INTEGER));
}

/** `--dialect NAME`. */
export function dialectOption(): Option {
  return new Option('--dialect <name>', "the kind of SQL; Eatr's unless given").choices(DIALECTS);
}

/** `--raw-cells`. */
export function rawCellsOption(): Option {
  return new Option('--raw-cells', 'in CSV, leave cells that a spreadsheet would run as they are');
}

/** `--limit NAME=N`, which may be repeated. */
export function limitOption(): Option {
  const names = Object.keys(resolveLimits(undefined)).join(', ');
  return new Option('--limit <name=n>', `change a limit: ${names}`).argParser(
    (text, earlier: Partial<Limits> | undefined) => {
      const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
      if (name === undefined || value === undefined) {
        throw new InvalidArgumentError('Expected NAME=N, such as depth=1000.');
      }
      return resolveLimits({
        ...earlier,
        [name]: value === 'Infinity' ? Infinity : wholeNumber()(value),
      });
    },
  );
}

/** The common flags, as options of the library. */
export function commonOptions(flags: CommonFlags): LoadOptions {
  return { limits: flags.limit, onWarning: printWarning };
}
