import { NameScope, qualified, snakeCase } from './naming.ts';

/** Where a value stands in a document. */
export interface Origin {
  /** The names from its own up to that of the root. */
  readonly lineage: readonly string[];
  /** How many of those are below the element that its row stands for. */
  readonly depth: number;
}

interface Claim<Owner> {
  readonly owner: Owner;
  readonly lineage: readonly string[];
  readonly name: string;
}

/** A distinct name for each column: its own after its parent's, with further ancestors only on a clash. */
export function nameColumns(columns: readonly Origin[]): Map<Origin, string> {
  const parentOf = ({ lineage }: Origin): string => lineage.slice(1).join('/');
  // Parents are told apart first, so that the fields of one element all start alike.
  const parents = new Map(
    columns
      .filter(({ depth }) => depth > 1)
      .map((column) => [parentOf(column), column.lineage.slice(1)]),
  );
  const prefixes = distinguish(
    [...parents].map(([owner, lineage]) => ({ owner, lineage, name: snakeCase(lineage[0] ?? '') })),
  );
  const wanted = distinguish(
    columns.map((owner) => {
      const { lineage } = owner;
      const [own = '', prefix] = [lineage[0], prefixes.get(parentOf(owner))];
      return {
        owner,
        lineage,
        name: snakeCase(prefix === undefined ? own : qualified(prefix, own)),
      };
    }),
  );
  const scope = new NameScope('_');
  return new Map(columns.map((column) => [column, scope.claim(wanted.get(column) ?? '')]));
}

function distinguish<Owner>(claims: readonly Claim<Owner>[]): Map<Owner, string> {
  return new Map(lengthen(claims, 1).map(({ owner, name }) => [owner, name]));
}

/** Puts before each name that clashes the nearest ancestor in which its rivals differ. */
function lengthen<Owner>(claims: readonly Claim<Owner>[], height: number): Claim<Owner>[] {
  const byName = new Map<string, Claim<Owner>[]>();
  for (const claim of claims) {
    if (byName.get(claim.name)?.push(claim) === undefined) byName.set(claim.name, [claim]);
  }
  return [...byName.values()].flatMap((rivals) => {
    const ancestors = new Set(rivals.map(({ lineage }) => lineage[height]));
    if (ancestors.size === 1)
      return rivals.length === 1 || ancestors.has(undefined)
        ? rivals
        : lengthen(rivals, height + 1);
    const longer = rivals.map((claim) => {
      const ancestor = claim.lineage[height];
      return ancestor === undefined
        ? claim
        : { ...claim, name: snakeCase(qualified(ancestor, claim.name)) };
    });
    return lengthen(longer, height + 1);
  });
}
