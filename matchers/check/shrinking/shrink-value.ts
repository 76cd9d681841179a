import type { Entity, EntityValue, Field, ScalarField } from '../../../src/entity/model.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { ACCENTED, leavesAscii, simplest, simplestItem } from './simplest.ts';

/** Whether a value, put in the place of another, is valid and keeps the failure. */
export type Keeps<Value = unknown> = (value: Value) => Promise<boolean>;

/**
 * The smallest value that keeps the failure. fast-check can shrink only what it has drawn itself,
 * which leaves out boundary cases, and it takes small steps, where here each is a request.
 */
export async function shrinkRecord(
  entity: Entity,
  start: EntityValue,
  keeps: Keeps<EntityValue>,
): Promise<EntityValue> {
  const target = simplest(entity);
  if (await keeps(target)) return target;
  let value = start;
  for (const field of entity.fields) {
    const member = getOwn(value, field.key);
    if (member === undefined) continue;
    const put = (other: unknown): EntityValue => {
      const entries = Object.entries(value).map(([key, old]) => [
        key,
        key === field.key ? other : old,
      ]);
      return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined));
    };
    const keepsMember: Keeps = (other) => keeps(put(other));
    const least = getOwn(target, field.key);
    value = put(
      (await keepsMember(least)) ? least : await shrinkMember(field, member, keepsMember),
    );
  }
  return value;
}

async function shrinkMember(field: Field, member: unknown, keeps: Keeps): Promise<unknown> {
  if (!Array.isArray(member)) return shrinkItem(field, member, keeps);
  // If only its length matters, a long list is settled in a few steps.
  const dull = simplestItem(field);
  const uniform = member.map(() => dull);
  let items = await shorten(dull !== undefined && (await keeps(uniform)) ? uniform : member, keeps);
  for (const [index, item] of items.entries()) {
    items = items.with(
      index,
      await shrinkItem(field, item, (other) => keeps(items.with(index, other))),
    );
  }
  return items;
}

function shrinkItem(field: Field, item: unknown, keeps: Keeps): Promise<unknown> {
  if (field.kind === 'embedded') return shrinkRecord(field.entity, item as EntityValue, keeps);
  return field.kind === 'scalar' ? shrinkScalar(field, item, keeps) : Promise.resolve(item);
}

async function shrinkScalar(field: ScalarField, value: unknown, keeps: Keeps): Promise<unknown> {
  const plain = simplestItem(field);
  if (plain !== undefined && (await keeps(plain))) return plain;
  if (typeof value === 'string') {
    if (leavesAscii(value) && (await keeps(ACCENTED))) return ACCENTED;
    return (await shorten([...value], (characters) => keeps(characters.join('')))).join('');
  }
  if (typeof value !== 'number') return value;
  const [whole = '', fraction = ''] = `${value}`.split('.');
  // Never to 0, which may well fail for a reason of its own and so hide this one.
  const rounder = [whole, `0.${fraction}`, `${whole}.${fraction.slice(0, 1)}`].map(Number);
  for (const candidate of rounder)
    if (candidate !== 0 && (await keeps(candidate))) return candidate;
  return value;
}

/** Takes runs of items away, long ones first, and leaves at least one. */
export async function shorten<Item>(
  start: readonly Item[],
  keeps: Keeps<readonly Item[]>,
): Promise<readonly Item[]> {
  let items = start;
  for (let size = items.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < items.length && size < items.length; ) {
      const shorter = items.toSpliced(at, size);
      if (await keeps(shorter)) items = shorter;
      else at += size;
    }
  }
  return items;
}
