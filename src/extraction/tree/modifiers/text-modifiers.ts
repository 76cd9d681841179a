import { quote } from '../../../text/quote.ts';
import { type Binder, type ScalarForm, taking } from './built-in.ts';
import { deleter, squeezer, translator } from './character-sets.ts';
import {
  camelize,
  downcase,
  humanize,
  parameterize,
  titleize,
  underscore,
  upcaseFirst,
} from './inflections.ts';
import type { Params } from './params.ts';
import { nextPattern, splitter, substituter } from './patterns.ts';
import { characters, slice, strip } from './ruby-values.ts';

const onText = taking<'text', string>('text');

const plain = (change: (text: string) => string): ScalarForm => onText('text', () => change);

/** A modifier whose one parameter is text. */
function withText(
  gives: 'text' | 'boolean',
  apply: (text: string, param: string) => unknown,
): ScalarForm {
  return onText(gives, (params) => {
    const param = params.text();
    return (text) => apply(text, param);
  });
}

/** A test that holds if it holds for any parameter. */
function withAny(holds: (text: string, param: string) => boolean): ScalarForm {
  return onText('boolean', (params) => {
    const wanted = params.texts();
    return (text) => wanted.some((param) => holds(text, param));
  });
}

/** `share` says how much of the padding goes to the left. */
function padded(share: number): ScalarForm {
  return onText('text', (params) => {
    const [width, pad] = [params.integer(), [...params.text(' ')]];
    if (pad.length === 0) params.refuse('needs text to pad with.');
    const fill = (length: number): string =>
      Array.from({ length }, (_, index) => pad[index % pad.length]).join('');
    return (text) => {
      const room = Math.max(0, width - characters(text).length);
      return fill(Math.floor(room * share)) + text + fill(room - Math.floor(room * share));
    };
  });
}

// One match of a path is text and several are a list, so a bare `first` is easily misapplied.
function end(side: 'first' | 'last'): ScalarForm {
  return onText('text', (params) => {
    const [bare, count] = [!params.more, params.integer(1, 0)];
    return (text, { warn }) => {
      const all = characters(text);
      const from = side === 'first' ? 0 : Math.max(0, all.length - count);
      const taken = all.slice(from, from + count);
      if (bare && taken !== text) {
        warn(
          `got the single text ${quote(text)}, and takes one character of it as Ruby does. Put "to_a" before it to take a whole match, or give it params: [1] if a character is meant.`,
        );
      }
      return taken;
    };
  });
}

const sliced: Binder<string> = (params) => {
  const start = params.integer();
  const length = params.more ? params.integer(undefined, 0) : undefined;
  return (text) =>
    length === undefined
      ? slice(characters(text), start, 1) || undefined
      : slice(characters(text), start, length);
};

const truncated: Binder<string> = (params) => {
  const length = params.integer(undefined, 0);
  return (text) => {
    const all = characters(text);
    return all.length <= length ? text : `${all.slice(0, Math.max(0, length - 3))}...`;
  };
};

function chomper(params: Params): (text: string) => string {
  const suffix = params.text('\n');
  if (suffix === '\n') return (text) => text.replace(/(?:\r\n?|\n)$/, '');
  return suffix === '' ? withoutLineEnds : (text) => withoutSuffix(text, suffix);
}

function withoutLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end -= text[end - 2] === '\r' ? 2 : 1;
  return text.slice(0, end);
}

function withoutSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

const swap = (letter: string): string =>
  letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();

const size = onText('integer', () => (text) => characters(text).length);

/** The methods of Ruby's and ActiveSupport's String. Positions count characters, as there. */
export const TEXT_MODIFIERS: Readonly<Record<string, ScalarForm>> = {
  upcase: plain((text) => text.toUpperCase()),
  downcase: plain(downcase),
  capitalize: plain((text) => upcaseFirst(downcase(text))),
  upcase_first: plain(upcaseFirst),
  swapcase: plain((text) => Array.from(text, swap).join('')),
  titleize: plain(titleize),
  titlecase: plain(titleize),
  humanize: plain(humanize),
  underscore: plain(underscore),
  camelize: plain(camelize),
  dasherize: plain((text) => text.replaceAll('_', '-')),
  parameterize: plain(parameterize),

  strip: plain((text) => strip(text)),
  lstrip: plain((text) => strip(text, 'left')),
  rstrip: plain((text) => strip(text, 'right')),
  squish: plain((text) => text.replace(/[\s\x85]+/g, ' ').trim()),
  squeeze: onText('text', squeezer),
  chop: plain((text) => text.replace(/(?:\r\n|.)$/su, '')),
  chomp: onText('text', chomper),
  delete_prefix: withText('text', (text, start) =>
    text.startsWith(start) ? text.slice(start.length) : text,
  ),
  delete_suffix: withText('text', withoutSuffix),

  sub: onText('text', (params) => substituter(params, '')),
  gsub: onText('text', (params) => substituter(params, 'g')),
  tr: onText('text', translator),
  delete: onText('text', deleter),
  remove: onText('text', (params) => {
    const patterns = [nextPattern(params, 'g')];
    while (params.more) patterns.push(nextPattern(params, 'g'));
    return (text) => patterns.reduce((left, pattern) => left.replace(pattern, ''), text);
  }),
  prepend: withText('text', (text, start) => start + text),
  concat: withText('text', (text, rest) => text + rest),
  reverse: plain((text) => [...text].reverse().join('')),
  ljust: padded(0),
  center: padded(0.5),
  rjust: padded(1),

  split: onText('text', splitter, 'list'),
  chars: onText('text', () => (text) => [...text], 'list'),
  lines: onText('text', () => (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [], 'list'),
  slice: onText('text', sliced),
  '[]': onText('text', sliced),
  at: onText('text', sliced),
  first: end('first'),
  last: end('last'),
  from: onText('text', (params) => {
    const start = params.integer();
    return (text) => slice(characters(text), start, text.length);
  }),
  to: onText('text', (params) => {
    const last = params.integer();
    return (text) => characters(text).slice(0, last === -1 ? text.length : last + 1);
  }),
  truncate: onText('text', truncated),

  size,
  length: size,
  'empty?': onText('boolean', () => (text) => text === ''),
  'include?': withText('boolean', (text, part) => text.includes(part)),
  'start_with?': withAny((text, start) => text.startsWith(start)),
  'end_with?': withAny((text, rest) => text.endsWith(rest)),
};
