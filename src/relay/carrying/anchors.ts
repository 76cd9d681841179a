import type { Entity, Field } from '../../entity/model.ts';
import type { Anchor, FieldPath } from '../model.ts';

/** A record of a later stage that may stand for one of an earlier stage, but need not. */
export interface Doubt {
  readonly to: FieldPath;
  readonly candidates: readonly FieldPath[];
}

/** How two messages line up. */
interface Alignment {
  readonly anchors: readonly Anchor[];
  readonly doubts: readonly Doubt[];
}

/** An entity at its place in a message. */
interface Site {
  readonly path: FieldPath;
  readonly entity: Entity;
}

/**
 * Finds the outermost records that two messages share. Below those, fields pair by their origin,
 * which is what keeps Ship To from Bill To although both are Addresses.
 */
export function align(earlier: Entity, later: Entity): Alignment {
  const sources = sitesOf(earlier);
  const found: Doubt[] = [];
  for (const target of sitesOf(later)) {
    if (found.some(({ to }) => startsWith(target.path, to))) continue;
    const same = sources.filter(({ entity }) => entity.name === target.entity.name);
    const candidates = likeliest(
      same.map(({ path }) => path),
      target.path,
    );
    if (candidates.length > 0) found.push({ to: target.path, candidates });
  }
  const fitting = found.flatMap(({ to, candidates: [from, second] }) =>
    from !== undefined && second === undefined && fits(from, to) ? [{ from, to }] : [],
  );
  const anchors = fitting.filter((anchor) =>
    fitting.every((other) => other === anchor || other.from !== anchor.from),
  );
  return { anchors, doubts: found.filter(({ to }) => anchors.every((anchor) => anchor.to !== to)) };
}

/** The field of an earlier view of an entity that a later field inherits from the same base as. */
export function counterpart(earlier: Entity, later: Field): Field | undefined {
  const related = earlier.fields.filter(({ origin }) => origin === later.origin);
  return related.find(({ name }) => name === later.name) ?? related[0];
}

/** The entity that a path of embedded fields ends at. */
export function entityAt(root: Entity, path: FieldPath): Entity {
  const last = path.at(-1);
  return last?.kind === 'embedded' ? last.entity : root;
}

/** Whether a path leads to the same field as `start`, or to one inside it. */
export function startsWith(path: FieldPath, start: FieldPath): boolean {
  return start.every((field, index) => field === path[index]);
}

// Entities that all embed each other have more paths than could be listed, so each field is
// followed twice at most: enough to know that its place is not the only one.
function sitesOf(root: Entity): Site[] {
  const sites: Site[] = [{ path: [], entity: root }];
  const visits = new Map<Field, number>();
  for (const { path, entity } of sites) {
    const above = [
      root,
      ...path.flatMap((field) => (field.kind === 'embedded' ? field.entity : [])),
    ];
    for (const field of entity.fields) {
      const count = visits.get(field) ?? 0;
      if (field.kind !== 'embedded' || above.includes(field.entity) || count === 2) continue;
      visits.set(field, count + 1);
      sites.push({ path: [...path, field], entity: field.entity });
    }
  }
  return sites;
}

function likeliest(paths: readonly FieldPath[], target: FieldPath): readonly FieldPath[] {
  const named = paths.filter((path) => path.at(-1)?.name === target.at(-1)?.name);
  return named.length > 0 ? named : paths;
}

/** A whole message may be embedded under any name. Two embedded records must have the same. */
function fits(from: FieldPath, to: FieldPath): boolean {
  const [source, target] = [from.at(-1), to.at(-1)];
  const inList = [...from.slice(0, -1), ...to.slice(0, -1)].some(({ list }) => list !== undefined);
  if (inList || (source?.list === undefined) !== (target?.list === undefined)) return false;
  return source === undefined || target === undefined || source.name === target.name;
}
