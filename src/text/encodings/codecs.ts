import { isUtf8 } from 'node:buffer';
import { iconv } from './names.ts';

/** The text of some bytes. If it is `broken`, it ends where the bytes stop making sense. */
export interface Decoded {
  readonly text: string;
  readonly broken: boolean;
}

/** Decodes the chunks of one input in turn. A character may be cut between two of them. */
export type Codec = (bytes: Buffer, last: boolean) => Decoded;

const REPLACEMENT = '\ufffd';

// 0x80 to 0x9F. Node's TextDecoder reads them as control characters in some versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** How many of the bytes are whole UTF-8 characters, going by the last lead byte. */
export function wholeUtf8(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function utf8(bytes: Buffer): Decoded {
  const text = bytes.toString();
  if (isUtf8(bytes)) return { text, broken: false };
  // The first replacement character that the bytes do not spell out marks the fault.
  let [at, offset] = [0, 0];
  for (;;) {
    const next = text.indexOf(REPLACEMENT, at);
    offset += Buffer.byteLength(text.slice(at, next));
    if (bytes.toString('hex', offset, offset + 3) !== 'efbfbd') return cutAt(text, next);
    [at, offset] = [next + 1, offset + 3];
  }
}

function utf16(bigEndian: boolean): Codec {
  const whole = (bytes: Buffer): number => {
    const even = bytes.length & ~1;
    const high = bytes[even - (bigEndian ? 2 : 1)] ?? 0;
    return (high & 0xfc) === 0xd8 ? even - 2 : even;
  };
  return carrying(whole, (bytes) => {
    const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
    return cutAt(text, text.search(/\p{Surrogate}/u));
  });
}

function utf32(bigEndian: boolean): Codec {
  return carrying(
    (bytes) => bytes.length & ~3,
    (bytes) => {
      const units = Buffer.allocUnsafe(bytes.length);
      let [at, size] = [0, 0];
      for (; at < bytes.length; at += 4) {
        const point = bigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
        if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) break;
        if (point <= 0xffff) size = units.writeUInt16LE(point, size);
        else size += units.write(String.fromCodePoint(point), size, 'utf16le');
      }
      return { text: units.toString('utf16le', 0, size), broken: at < bytes.length };
    },
  );
}

function windows1252(bytes: Buffer): Decoded {
  const latin1 = bytes.toString('latin1');
  if (!/[\x80-\x9f]/.test(latin1)) return { text: latin1, broken: false };
  const units = Buffer.from(latin1, 'utf16le');
  bytes.forEach((byte, at) => {
    if (byte >= 0x80 && byte <= 0x9f)
      units.writeUInt16LE(WINDOWS_1252.charCodeAt(byte - 0x80), at * 2);
  });
  return { text: units.toString('utf16le'), broken: false };
}

function legacy(encoding: string): Codec {
  const checked = (text: string): Decoded => cutAt(text, text.indexOf(REPLACEMENT));
  if (iconv().encodingExists(encoding)) {
    const decoder = iconv().getDecoder(encoding);
    return (bytes, last) => checked(decoder.write(bytes) + ((last && decoder.end()) || ''));
  }
  const decoder = new TextDecoder(encoding);
  return (bytes, last) => checked(decoder.decode(bytes, { stream: !last }));
}

/** A codec that keeps back the bytes past `whole` for the next chunk. */
function carrying(whole: (bytes: Buffer) => number, decode: (bytes: Buffer) => Decoded): Codec {
  let carried = Buffer.alloc(0);
  return (chunk, last) => {
    const bytes = carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
    const size = whole(bytes);
    carried = Buffer.from(bytes.subarray(size));
    const { text, broken } = decode(bytes.subarray(0, size));
    return { text, broken: broken || (last && carried.length > 0) };
  };
}

function cutAt(text: string, fault: number): Decoded {
  return fault < 0 ? { text, broken: false } : { text: text.slice(0, fault), broken: true };
}

const CODECS: Readonly<Record<string, () => Codec>> = {
  'utf-8': () => carrying(wholeUtf8, utf8),
  'utf-16le': () => utf16(false),
  'utf-16be': () => utf16(true),
  'utf-32le': () => utf32(false),
  'utf-32be': () => utf32(true),
  'windows-1252': () => windows1252,
};

/** A new codec for an encoding, by the name that `encodingNamed` gives. */
export function codecFor(encoding: string): Codec {
  return CODECS[encoding]?.() ?? legacy(encoding);
}
