import { endianness } from 'node:os';

/**
 * A text's UTF-16 code units, and then a zero. They are scanned several times faster than the
 * string, and since XML has no zeros, no loop needs to watch the length. What follows is rubbish.
 */
export type CodeUnits = Uint16Array;

/** A text of up to this length needs no memory of its own for its code units. */
export const STRETCH = 65_536;

const BIG_ENDIAN = endianness() === 'BE';

const shared = roomFor(STRETCH);
let sharedInUse = false;

/** Lends the code units of a text to `use`, which must not keep them. */
export function withCodeUnits<T>(text: string, use: (codes: CodeUnits) => T): T {
  if (sharedInUse || text.length > STRETCH) return use(fill(roomFor(text.length), text));
  sharedInUse = true;
  try {
    return use(fill(shared, text));
  } finally {
    sharedInUse = false;
  }
}

/** The code unit at an index. */
export function codeAt(codes: CodeUnits, index: number): number {
  return codes[index] ?? 0;
}

/** The first index from `from` on that holds no white space. */
export function skipSpace(codes: CodeUnits, from: number): number {
  for (let index = from; ; index++) {
    const code = codeAt(codes, index);
    if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d)) {
      return index;
    }
  }
}

/** Whether `expected` stands at an index. */
export function holdsAt(codes: CodeUnits, index: number, expected: Uint16Array): boolean {
  for (let at = 0; at < expected.length; at++) {
    if (codes[index + at] !== expected[at]) return false;
  }
  return true;
}

interface Room {
  readonly bytes: Buffer;
  readonly codes: CodeUnits;
}

function roomFor(length: number): Room {
  const bytes = Buffer.allocUnsafe(2 * (length + 1));
  return { bytes, codes: new Uint16Array(bytes.buffer, bytes.byteOffset, length + 1) };
}

function fill({ bytes, codes }: Room, text: string): CodeUnits {
  const written = bytes.write(text, 'utf16le');
  if (BIG_ENDIAN) bytes.subarray(0, written).swap16();
  codes[text.length] = 0;
  return codes;
}
