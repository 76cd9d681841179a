import { formatPath, type Steps } from '../../../src/entity/violation.ts';
import { isEmpty } from '../../../src/extraction/tree/formatter.ts';
import { readIsoDate } from '../../../src/text/dates/read-date.ts';
import { getOwn, isRecord } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';

/** Whether a wanted value asks for nothing to be there. */
export const isNone = (wanted: unknown): boolean =>
  wanted === null || (Array.isArray(wanted) && wanted.length === 0);

/**
 * Says where a result differs from the values that were asked for, if it does. Objects may have
 * more keys, and a `Date` may be asked for by its ISO text.
 */
export function difference(wanted: unknown, found: unknown, steps: Steps = []): string | undefined {
  const first = (
    entries: Iterable<[string | number, unknown]>,
    at: (key: never) => unknown,
  ): string | undefined => {
    for (const [key, member] of entries) {
      const inner =
        member === undefined ? undefined : difference(member, at(key as never), [...steps, key]);
      if (inner !== undefined) return inner;
    }
    return undefined;
  };
  if (isRecord(wanted) && (isRecord(found) || found === undefined))
    return first(Object.entries(wanted), (key) => getOwn(found ?? {}, key));
  const where = quote(formatPath(steps) || 'the result');
  if (Array.isArray(wanted) && Array.isArray(found)) {
    if (wanted.length === found.length) return first(wanted.entries(), (index) => found[index]);
    return `${where} would have ${found.length} items, not ${wanted.length}`;
  }
  const same = isNone(wanted) ? isEmpty(found) : sameScalar(wanted, found);
  return same
    ? undefined
    : `${where} would be ${found === undefined ? 'left out' : quote(found)}, not ${quote(wanted)}`;
}

function sameScalar(wanted: unknown, found: unknown): boolean {
  if (found instanceof Date)
    return (
      found.getTime() ===
      (wanted instanceof Date ? wanted.getTime() : readIsoDate(String(wanted))?.time)
    );
  return (
    wanted === found ||
    (typeof wanted === 'bigint' && typeof found === 'number' && `${wanted}` === `${found}`)
  );
}
