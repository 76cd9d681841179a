import { messageOf } from '../../../spec/errors.ts';
import { isRecord } from '../../../text/own-key.ts';
import { toJavaScriptSyntax } from '../../../text/ruby-pattern.ts';
import type { Params } from './params.ts';

// In Ruby ^ and $ are the ends of a line, so those of the whole text need another spelling.
const ANCHORS = { '\\A': '(?<![^])', '\\z': '(?![^])', '\\Z': '(?=\\n?(?![^]))' };

/** The next parameter as a pattern. Text matches itself; `{ regexp: … }` is a regular expression. */
export function nextPattern(params: Params, global: '' | 'g'): RegExp {
  const { regexp, flags } = params.next('text or { regexp: … }', undefined, (value) => {
    if (isRecord(value))
      return typeof value.regexp === 'string'
        ? { regexp: value.regexp, flags: String(value.flags ?? '') }
        : undefined;
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    return { regexp: String(value).replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'), flags: '' };
  });
  if (/[^im]/.test(flags)) params.refuse(`takes only the flags i and m, not "${flags}".`);
  try {
    const source = toJavaScriptSyntax(regexp, {
      ...ANCHORS,
      '.': flags.includes('m') ? '[^]' : '[^\\n]',
    });
    return new RegExp(source, `mu${global}${flags.includes('i') ? 'i' : ''}`);
  } catch (error) {
    return params.refuse(`cannot use its pattern. ${messageOf(error)}.`);
  }
}

/** Ruby's `sub` or `gsub`, for the next two parameters. `\0` to `\9` name what was matched. */
export function substituter(params: Params, flags: '' | 'g'): (text: string) => string {
  const pattern = nextPattern(params, flags);
  const groups = (new RegExp(`${pattern.source}|`, 'u').exec('')?.length ?? 1) - 1;
  const replacement = params.text().replace(/\$|\\([\d&\\`'])/g, (_, sign: string | undefined) => {
    if (sign === undefined) return '$$';
    if (sign === '\\') return sign;
    if (/[1-9]/.test(sign)) return Number(sign) > groups ? '' : `$0${sign}`;
    return sign === '0' ? '$&' : `$${sign}`;
  });
  return (text) => text.replace(pattern, replacement);
}

/** Ruby's `split`: on white space by default, and without empty parts at the end. */
export function splitter(params: Params): (text: string) => string[] {
  const given = params.more ? nextPattern(params, 'g') : undefined;
  const onSpaces = given === undefined || given.source === ' ';
  const pattern = onSpaces ? /[ \t-\r]+/g : given;
  const limit = params.integer(0);
  return (whole) => {
    const text = onSpaces ? whole.replace(/^[ \t-\r]+/, '') : whole;
    if (text === '') return [];
    const parts: string[] = [];
    let from = 0;
    for (const match of text.matchAll(pattern)) {
      if (parts.length + 1 === limit) break;
      if (match[0] === '' && match.index === from) continue;
      parts.push(text.slice(from, match.index));
      for (const group of match.slice(1)) if (group !== undefined) parts.push(group);
      from = match.index + match[0].length;
    }
    parts.push(text.slice(from));
    while (limit === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  };
}
