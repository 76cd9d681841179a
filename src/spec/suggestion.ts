import { distance } from 'fastest-levenshtein';
import { quote } from '../text/quote.ts';

const MAX_LISTED = 25;

/** What two spellings of one name have in common. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The known name that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const wanted = foldName(name);
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const folded = foldName(candidate);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const edits = distance(wanted, folded);
    if (edits < least && isSlip(wanted, folded, edits)) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

// Two edits turn one short word into another, unless they only swap its letters.
function isSlip(written: string, meant: string, edits: number): boolean {
  if (edits >= Math.min(written.length, meant.length)) return false;
  const letters = (name: string): string => [...name].sort().join('');
  return (
    edits < 2 || Math.max(written.length, meant.length) > 4 || letters(written) === letters(meant)
  );
}

/** Names in quotes, separated by commas. A long list is cut short. */
export function listNames(names: Iterable<unknown>): string {
  const all = [...names];
  const more = all.length > MAX_LISTED ? ` and ${all.length - MAX_LISTED} more` : '';
  return all.slice(0, MAX_LISTED).map(quote).join(', ') + more;
}

/** The end of a message about an unknown name, with a leading space: the nearest, or all. */
export function suggest(name: string, known: Iterable<string>): string {
  const all = [...known];
  const nearest = nearestName(name, all);
  if (nearest !== undefined) return ` Did you mean ${quote(nearest)}?`;
  return all.length === 0 ? '' : ` Expected one of: ${listNames(all)}.`;
}
