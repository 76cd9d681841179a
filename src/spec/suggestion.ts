import { distance } from 'fastest-levenshtein';
import { quote } from '../text/quote.ts';

const MAX_LISTED = 25;

/** What two spellings of one name have in common. */
const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The known name that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const wanted = fold(name);
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const edits = distance(wanted, folded);
    if (edits < least && edits < Math.min(wanted.length, folded.length))
      [nearest, least] = [candidate, edits];
  }
  return nearest;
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
