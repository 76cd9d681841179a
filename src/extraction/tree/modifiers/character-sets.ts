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

/** Whether a character is in all the sets that the remaining parameters give. */
export function inAllSets(params: Params): (character: string) => boolean {
  const sets = params.texts().map((source) => {
    const { negated, members } = parseSet(source, params);
    return { negated, members: new Set(members) };
  });
  return (character) => sets.every(({ negated, members }) => members.has(character) !== negated);
}

/** Ruby's `tr`, for the next two parameters. */
export function translator(params: Params): (text: string) => string {
  const from = parseSet(params.text(), params);
  const to = parseSet(params.text(), params, false).members;
  const last = to.at(-1) ?? '';
  const table = new Map(from.members.map((character, index) => [character, to[index] ?? last]));
  const translate = from.negated
    ? (character: string): string => (table.has(character) ? character : last)
    : (character: string): string => table.get(character) ?? character;
  return (text) => Array.from(text, translate).join('');
}
