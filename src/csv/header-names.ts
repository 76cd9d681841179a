/** A header without what people and spreadsheets vary: case, spaces, underscores, Unicode form. */
function foldHeader(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\u200b]/g, '');
}

/**
 * For each wanted name, the columns that bear it: those that spell it exactly or, if there are
 * none, those that spell it loosely and are no other name's exact match.
 */
export function columnsOf(
  header: readonly string[],
  wanted: readonly string[],
): ReadonlyMap<string, readonly number[]> {
  const claimed = new Set(wanted);
  const groups = new Map<string, number[]>();
  header.forEach((name, column) => {
    const key = claimed.has(name) ? `=${name}` : `~${foldHeader(name)}`;
    if (groups.get(key)?.push(column) === undefined) groups.set(key, [column]);
  });
  const find = (name: string): number[] =>
    groups.get(`=${name}`) ?? groups.get(`~${foldHeader(name)}`) ?? [];
  return new Map(wanted.map((name) => [name, find(name)]));
}
