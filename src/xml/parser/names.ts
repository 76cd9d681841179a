import type { XmlName } from '../tree.ts';
import { LONGEST_NAME, NC_NAME } from './characters.ts';

const QUALIFIED_NAME = new RegExp(`^(?:(${NC_NAME}):)?(${NC_NAME})$`, 'u');
const CACHE_SIZE = 4096;
const LONGEST_CACHED = 200;

const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.:-]/.test(String.fromCharCode(code))),
);

// A document repeats a few names, so each is checked and split once and then shared.
const plainNames = new Array<XmlName | undefined>(CACHE_SIZE).fill(undefined);
const boundNames = new WeakMap<XmlName, XmlName>();

/** The name of what has none. */
export const NO_NAME: XmlName = { qualified: '', prefix: '', local: '', uri: '' };

/** The end of the run of characters from `from` on that could be part of a name. */
export function nameEnd(text: string, from: number): number {
  let index = from;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 128 && IN_NAME[code] === 0) break;
  }
  return index;
}

/** Whether `text` holds `expected` at an index. For short texts it is quicker than `startsWith`. */
export function holdsAt(text: string, index: number, expected: string): boolean {
  if (index + expected.length > text.length) return false;
  for (let i = 0; i < expected.length; i++) {
    if (text.charCodeAt(index + i) !== expected.charCodeAt(i)) return false;
  }
  return true;
}

/** The name that starts at an index, in no namespace yet, if it is a valid one. */
export function nameAt(text: string, from: number): XmlName | undefined {
  let hash = 0;
  let to = from;
  for (; to < text.length; to++) {
    const code = text.charCodeAt(to);
    if (code < 128 && IN_NAME[code] === 0) break;
    hash = ((hash << 5) - hash + code) | 0;
  }
  const slot = hash & (CACHE_SIZE - 1);
  const known = plainNames[slot];
  if (known?.qualified.length === to - from && holdsAt(text, from, known.qualified)) return known;
  return newName(text.slice(from, to), slot);
}

function newName(written: string, slot: number): XmlName | undefined {
  if (written.length > LONGEST_NAME) return undefined;
  const [qualified, prefix = '', local] = QUALIFIED_NAME.exec(written) ?? [];
  if (qualified === undefined || local === undefined) return undefined;
  const whole = intern(qualified);
  const name =
    prefix === ''
      ? { qualified: whole, prefix, local: whole, uri: '' }
      : { qualified: whole, prefix: intern(prefix), local: intern(local), uri: '' };
  if (qualified.length <= LONGEST_CACHED) plainNames[slot] = name;
  return name;
}

/** The same name in a namespace. */
export function inNamespace(name: XmlName, uri: string): XmlName {
  if (uri === '') return name;
  const known = boundNames.get(name);
  if (known?.uri === uri) return known;
  const bound = { qualified: name.qualified, prefix: name.prefix, local: name.local, uri };
  boundNames.set(name, bound);
  return bound;
}

/** The engine's one copy of a text: it compares by identity, and holds on to no larger text. */
export function intern(text: string): string {
  const keys: Record<string, true> = Object.create(null);
  keys[text] = true;
  return Object.keys(keys)[0] ?? text;
}
