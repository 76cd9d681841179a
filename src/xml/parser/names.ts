import type { XmlName } from '../tree.ts';
import { LONGEST_NAME, NC_NAME } from './characters.ts';
import { type CodeUnits, codeAt, holdsAt } from './code-units.ts';

const QUALIFIED_NAME = new RegExp(`^(?:(${NC_NAME}):)?(${NC_NAME})$`, 'u');
const CACHE_SIZE = 4096;
const LONGEST_CACHED = 200;

const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.:-]/.test(String.fromCharCode(code))),
);

/** A name in no namespace yet, with the code units that it is known by in a text. */
interface Spelling {
  readonly name: XmlName | undefined;
  readonly codes: Uint16Array;
}

// A document repeats a few names, so each is checked and split once and then shared.
const UNSEEN: Spelling = { name: undefined, codes: new Uint16Array(0) };
const spellings = Array.from({ length: CACHE_SIZE }, () => UNSEEN);
const boundNames = new WeakMap<XmlName, XmlName>();

/** The name of what has none. */
export const NO_NAME: XmlName = { qualified: '', prefix: '', local: '', uri: '' };

/** The end of the run of characters from `from` on that could be part of a name. */
export function nameEnd(codes: CodeUnits, from: number): number {
  let index = from;
  while (isInName(codeAt(codes, index))) index++;
  return index;
}

/** The name that starts at an index, if it is a valid one. */
export function nameAt(text: string, codes: CodeUnits, from: number): XmlName | undefined {
  let hash = 0;
  let to = from;
  for (let code = codeAt(codes, to); isInName(code); code = codeAt(codes, ++to)) {
    hash = ((hash << 5) - hash + code) | 0;
  }
  const slot = hash & (CACHE_SIZE - 1);
  const known = spellings[slot] ?? UNSEEN;
  if (known.codes.length === to - from && holdsAt(codes, from, known.codes)) return known.name;
  return learn(text.slice(from, to), codes.slice(from, to), slot);
}

function learn(written: string, codes: Uint16Array, slot: number): XmlName | undefined {
  const name = parseName(written);
  if (written.length <= LONGEST_CACHED) spellings[slot] = { name, codes };
  return name;
}

function isInName(code: number): boolean {
  return code >= 128 || IN_NAME[code] === 1;
}

function parseName(written: string): XmlName | undefined {
  if (written.length > LONGEST_NAME) return undefined;
  const [qualified, prefix = '', local] = QUALIFIED_NAME.exec(written) ?? [];
  if (qualified === undefined || local === undefined) return undefined;
  const whole = intern(qualified);
  return prefix === ''
    ? { qualified: whole, prefix, local: whole, uri: '' }
    : { qualified: whole, prefix: intern(prefix), local: intern(local), uri: '' };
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
