import { asWritten, type WrittenTime } from './calendar.ts';
import type { DateFormat, DirectiveToken } from './date-format.ts';
import { DIRECTIVES } from './directives.ts';

/** Writes a time by a format, as `strptime` reads it back. Years run from 0 to 9999. */
export function strftime(written: WrittenTime, format: DateFormat): string {
  const clock = asWritten(written);
  return format.tokens
    .map((token) =>
      typeof token === 'string'
        ? token
        : styled(DIRECTIVES[token.name].write(clock, written.offset), token),
    )
    .join('');
}

function styled(text: string, { name, flags, width }: DirectiveToken): string {
  const { part } = DIRECTIVES[name];
  if (part === 'millisecond') return text.padEnd(width ?? 0, '0').slice(0, width);
  if (part === 'offset') return text;
  if (/^[a-z]/i.test(text)) {
    const swapped = flags.includes('#') && name === 'p' ? text.toLowerCase() : undefined;
    return (swapped ?? (/[#^]/.test(flags) ? text.toUpperCase() : text)).padStart(width ?? 0);
  }
  const digits = text.replace(/^[ 0]+(?=\d)/, '');
  if (flags.includes('-')) return digits;
  const spaced = flags.includes('_') || ('ekl'.includes(name) && !flags.includes('0'));
  return digits.padStart(width ?? text.length, spaced ? ' ' : '0');
}
