import type { Params } from './params.ts';

interface CharacterSet {
  readonly negated: boolean;
  readonly members: readonly string[];
}

/** A set as Ruby's `tr` and `delete` write it: `a-z`, `^0-9`, `\-`. */
function parseSet(source: string, params: Params, mayNegate = true): CharacterSet {
  const negated = mayNegate && source.length > 1 && source.startsWith('^');
  const pieces = source.slice(negated ? 1 : 0).matchAll(/(?:\\([-^\\])|(.))(?:-(.))?/gsu);
  const members = [...pieces].flatMap(([range, escaped, plain, last]) => {
    const from = (escaped ?? plain ?? '').codePointAt(0) ?? 0;
    const to = last?.codePointAt(0) ?? from;
    if (to < from) params.refuse(`has the range "${range}", which runs backwards. Put "-" last.`);
    return Array.from({ length: to - from + 1 }, (_, step) => String.fromCodePoint(from + step));
  });
  return { negated, members };
}

/** The source of a pattern for one character of a set. */
function classOf({ negated, members }: CharacterSet): string {
  const escaped = members.map((member) => `\\u{${member.codePointAt(0)?.toString(16)}}`);
  return `[${negated ? '^' : ''}${escaped.join('')}]`;
}

/** The source of a pattern for a character that is in all the sets that the parameters give. */
function inAllSets(params: Params): string {
  const sets = params.texts().map((source) => `(?=${classOf(parseSet(source, params))})`);
  return `${sets.join('')}[^]`;
}

/** Ruby's `delete`. */
export function deleter(params: Params): (text: string) => string {
  const unwanted = new RegExp(inAllSets(params), 'gu');
  return (text) => text.replace(unwanted, '');
}

/** Ruby's `squeeze`. */
export function squeezer(params: Params): (text: string) => string {
  const repeated = new RegExp(`(${params.more ? inAllSets(params) : '[^]'})(?=\\1)`, 'gu');
  return (text) => text.replace(repeated, '');
}

/** Ruby's `tr`, for the next two parameters. */
export function translator(params: Params): (text: string) => string {
  const from = parseSet(params.text(), params);
  const to = parseSet(params.text(), params, false).members;
  const last = to.at(-1) ?? '';
  const table = new Map(from.members.map((character, index) => [character, to[index]]));
  const pattern = new RegExp(classOf(from), 'gu');
  return (text) => text.replace(pattern, (character) => table.get(character) ?? last);
}
