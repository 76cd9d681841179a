import { messageOf } from '../../../spec/errors.ts';
import { isRecord } from '../../../text/own-key.ts';
import { toJavaScriptSyntax } from '../../../text/ruby-pattern.ts';
import type { Params } from './params.ts';

const WORD = String.raw`[\p{L}\p{M}\p{Nd}\p{Pc}]`;

// In Ruby ^ and $ are the ends of a line, which only a line feed ends, and \b knows every script.
const ANCHORS = {
  '^': String.raw`(?:^|(?<=\n)(?!$))`,
  $: String.raw`(?:$|(?=\n))`,
  '\\Z': String.raw`(?=\n?$)`,
  '\\b': `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  '\\B': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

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
    return new RegExp(source, `u${global}${flags.includes('i') ? 'i' : ''}`);
  } catch (error) {
    return params.refuse(`cannot use its pattern. ${messageOf(error)}.`);
  }
}

/** Ruby's `sub` or `gsub`, for the next two parameters. `\0` to `\9` and `\k<name>` name matches. */
export function substituter(params: Params, flags: '' | 'g'): (text: string) => string {
  const pattern = nextPattern(params, flags);
  const { length, groups = {} } = new RegExp(`${pattern.source}|`, 'u').exec('') ?? { length: 1 };
  const respell = (_: string, sign?: string, name?: string): string => {
    if (name !== undefined)
      return Object.hasOwn(groups, name) ? `$<${name}>` : params.refuse(`has no group "${name}".`);
    if (sign === undefined) return '$$';
    if (sign === '\\') return sign;
    if (sign === '+') return params.refuse('does not know "\\+". Give the number of the group.');
    if (/[1-9]/.test(sign)) return Number(sign) < length ? `$0${sign}` : '';
    return sign === '0' ? '$&' : `$${sign}`;
  };
  const replacement = params.text().replace(/\$|\\([\d&\\`'+])|\\k<([^>]*)>/g, respell);
  return (text) => text.replace(pattern, replacement);
}

/** Ruby's `split`: on white space by default, and without empty parts at the end. */
export function splitter(params: Params): (text: string) => string[] {
  const onSpaces = !params.more || params.upcoming === ' ';
  const given = params.more ? nextPattern(params, 'g') : undefined;
  const pattern = given === undefined || onSpaces ? /[ \t-\r]+/g : given;
  const limit = params.integer(0);
  return (whole) => {
    if (whole === '') return [];
    const text = onSpaces && limit !== 1 ? whole.replace(/^[ \t-\r]+/, '') : whole;
    const parts: string[] = [];
    let [from, count] = [0, 1];
    for (const match of text.matchAll(pattern)) {
      if (count === limit) break;
      if (match[0] === '' && match.index === from) continue;
      parts.push(text.slice(from, match.index));
      for (const group of match.slice(1)) if (group !== undefined) parts.push(group);
      from = match.index + match[0].length;
      count++;
    }
    parts.push(text.slice(from));
    while (limit === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  };
}
