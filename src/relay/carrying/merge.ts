import type { EntityValue } from '../../entity/model.ts';
import { getOwn, isRecord, setOwn } from '../../text/own-key.ts';
import type { Projection } from './project.ts';

/** All that is carried, as one partial value. The latest stage that has a value decides. */
export function carriedValues(found: readonly Projection[]): EntityValue {
  return found.reduce((merged, { value }) => merge(merged, value, true) as EntityValue, {});
}

/** A partial value laid over another, at any depth. A list takes the length of the upper one. */
export function layOver(base: unknown, upper: unknown): unknown {
  return merge(base, upper, false);
}

function merge(base: unknown, upper: unknown, keepsValues: boolean): unknown {
  if (Array.isArray(base) && Array.isArray(upper)) {
    return upper.map((item, index) => merge(base[index], item, keepsValues));
  }
  if (!isRecord(base) || !isRecord(upper)) return upper === undefined && keepsValues ? base : upper;
  const result = { ...base };
  for (const [key, member] of Object.entries(upper)) {
    setOwn(result, key, merge(getOwn(base, key), member, keepsValues));
  }
  return result;
}
