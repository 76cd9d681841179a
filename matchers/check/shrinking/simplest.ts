import { fixture } from '../../../generators/fixtures/fixture.ts';
import { acceptor } from '../../../src/entity/checks.ts';
import type { Entity, EntityValue, Field } from '../../../src/entity/model.ts';
import { getOwn } from '../../../src/text/own-key.ts';

// Not "", 0 or false: those are the likeliest causes of a failure, and should stand out.
const PLAIN_SCALARS = ['a', 1, true, '2000-01-01', '2000-01-01T12:00:00Z', '12:00:00'];

/** What text outside ASCII shrinks to, so that a fault of encoding is not found once for each letter. */
export const ACCENTED = 'é';

/** Whether a text is one that `ACCENTED` may stand for. */
export function leavesAscii(text: string): boolean {
  return /\P{ASCII}/u.test(text);
}

const known = new WeakMap<Entity, EntityValue>();

/** The value that all others of an entity shrink toward: its required fields, with dull values. */
export function simplest(entity: Entity): EntityValue {
  const value = known.get(entity) ?? Object.fromEntries(simplestMembers(entity));
  known.set(entity, value);
  return value;
}

/** The dull value of a field, or of one item of it, if its rules allow one. */
export function simplestItem(field: Field): unknown {
  if (field.kind === 'embedded') return simplest(field.entity);
  if (field.kind !== 'scalar') return undefined;
  return [...PLAIN_SCALARS, ...(field.restrictions.validValues ?? [])].find(acceptor(field));
}

function simplestMembers(entity: Entity): [string, unknown][] {
  const made = fixture(entity, { onWarning: () => {} });
  const simplify = (field: Field, item: unknown): unknown => simplestItem(field) ?? item;
  return entity.fields
    .filter(({ required }) => required)
    .map((field) => {
      const member = getOwn(made, field.key);
      const items: unknown[] | undefined = field.list && member.slice(0, field.list.min);
      return [field.key, items?.map((item) => simplify(field, item)) ?? simplify(field, member)];
    });
}
