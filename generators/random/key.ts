/** 53 well-mixed bits that stand for a place in the generated data: a seed, a record, a field. */
export type Key = number;

const WORD = 2 ** 32;

/** Spreads every bit of a 32-bit word over all of them. One to one. */
export function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** The key of a part of what `key` stands for. `part` is any safe integer, or another key. */
export function subkey(key: Key, part: number): Key {
  const low = scramble((key | 0) ^ scramble((part | 0) + 0x9e3779b9));
  const high = scramble(low + ((key / WORD) | 0) + Math.imul(Math.floor(part / WORD), 0x85ebca6b));
  return (high >>> 11) * WORD + (scramble(low ^ (high << 7)) >>> 0);
}

/** The key of a name. Work it out once, not for each record. */
export function keyOfName(name: string): Key {
  let key = name.length;
  for (let index = 0; index < name.length; index++) key = subkey(key, name.charCodeAt(index));
  return key;
}
