const MAX_LENGTH = 80;

/** A value as messages show it: as JSON, on one line, cut short when long. */
export function quote(value: unknown): string {
  if (typeof value !== 'string') return shorten(spell(value));
  return JSON.stringify(shorten(value)).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (invisible) => `\\u${invisible.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function shorten(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  return `${text.slice(0, MAX_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

function spell(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return `a Date (${value.toJSON()})`;
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  // JSON would show these as {}.
  const opaque = [Map, Set, Promise, RegExp].find((kind) => value instanceof kind);
  if (opaque !== undefined) return `a ${opaque.name}`;
  try {
    return JSON.stringify(value, (_, member) =>
      typeof member === 'bigint' ? `${member}` : member,
    );
  } catch {
    return Array.isArray(value) ? 'an array' : 'an object';
  }
}
