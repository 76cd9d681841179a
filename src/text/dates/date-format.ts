import { SpecError } from '../../spec/errors.ts';
import { getOwn } from '../own-key.ts';
import { quote } from '../quote.ts';
import { DIRECTIVES } from './directives.ts';

/** A format of Ruby's `strptime` and `strftime`, parsed. Shorthands such as `%F` are spelt out. */
export interface DateFormat {
  readonly source: string;
  readonly tokens: readonly (string | DirectiveToken)[];
}

/** A directive as it stands in a format: `%-d` has the name `d` and the flags `-`. */
export interface DirectiveToken {
  readonly name: keyof typeof DIRECTIVES;
  readonly flags: string;
  readonly width: number | undefined;
}

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  n: '\n',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  T: '%H:%M:%S',
  t: '\t',
  v: '%e-%^b-%Y',
  X: '%H:%M:%S',
  x: '%m/%d/%y',
  '+': '%a %b %e %H:%M:%S %Z %Y',
};

/** Parses a format. Throws `SpecError` for a directive that Ruby does not have. */
export function parseDateFormat(source: string): DateFormat {
  const pieces = source.matchAll(/[^%]+|%([-0^_#]{0,5})(\d\d?)?[EO]?(:{0,3}.?)/gsu);
  const tokens = [...pieces].flatMap(([piece, flags = '', width, name]): DateFormat['tokens'] => {
    if (name === undefined) return [piece];
    if (name === '%') return [name];
    if (isDirective(name)) return [{ name, flags, width: width ? Number(width) : undefined }];
    const spelt = getOwn(SHORTHANDS, name);
    if (spelt !== undefined) return parseDateFormat(spelt).tokens;
    const message = `Unknown directive ${quote(piece)} in the date format ${quote(source)}. Write %% for a percent sign.`;
    throw new SpecError({ code: 'invalid-pattern', message });
  });
  return { source, tokens };
}

function isDirective(name: string): name is DirectiveToken['name'] {
  return Object.hasOwn(DIRECTIVES, name);
}
