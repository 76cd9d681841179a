import { getOwn, setOwn } from '../../text/own-key.ts';
import type { Entity, EntityValue, Field } from '../model.ts';

/**
 * A valid value as `fromXml` gives it back. XML cannot tell an absent field from an empty list
 * without a wrapper, nor from empty optional `XML Text`, so those are left out.
 */
export function asReadFromXml({ fields }: Entity, value: EntityValue): EntityValue {
  const result: EntityValue = {};
  for (const field of fields) {
    const member = getOwn(value, field.key);
    if (member === undefined || leavesNoTrace(field, member)) continue;
    const convert = (item: EntityValue): unknown =>
      field.kind === 'embedded' ? asReadFromXml(field.entity, item) : item;
    setOwn(result, field.key, field.list === undefined ? convert(member) : member.map(convert));
  }
  return result;
}

function leavesNoTrace({ xml, required }: Field, member: unknown): boolean {
  if (Array.isArray(member)) return member.length === 0 && xml.wrapper === undefined;
  return xml.as === 'text' && !required && member === '';
}
