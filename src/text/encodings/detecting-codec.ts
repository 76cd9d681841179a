import { isAscii, isUtf8 } from 'node:buffer';
import { DataError, SpecError } from '../../spec/errors.ts';
import { quote } from '../quote.ts';
import { type Codec, codecFor, type Decoded, wholeUtf8 } from './codecs.ts';
import { type FirstBytes, readFirstBytes } from './first-bytes.ts';
import { encodingNamed, unknownEncoding } from './names.ts';

/** How many bytes, from the first outside ASCII, must be UTF-8 to overrule a declaration. */
const EVIDENCE = 4096;
// A few characters in these encodings can be valid UTF-8 by chance.
const DOUBLE_BYTE = /jis|euc|gb|big5|93[26]|949|950/;
// These give ASCII's bytes other meanings.
const SHIFTING = /2022|utf-?7/;

const NOTHING: Decoded = { text: '', broken: false };

/**
 * Finds the encoding of an input while it decodes it. ASCII is the same in all the candidates, so
 * it is passed on at once, and the choice waits for the first other byte.
 */
export class DetectingCodec {
  readonly #file: string | undefined;
  readonly #warn: (message: string) => void;
  #declared: string | undefined;
  #chosen: { readonly encoding: string; readonly codec: Codec } | undefined;
  #started = false;
  #held: Buffer = Buffer.alloc(0);

  /** `warn` is called after the text that comes before the cause has been returned. */
  constructor(
    label: string | undefined,
    file: string | undefined,
    warn: (message: string) => void,
  ) {
    this.#file = file;
    this.#warn = warn;
    if (label === undefined) return;
    this.#declared = encodingNamed(label);
    if (this.#declared !== undefined) return;
    throw new SpecError({ code: 'invalid-option', file, message: unknownEncoding(label) });
  }

  get encoding(): string | undefined {
    return this.#chosen?.encoding;
  }

  /** The text of a chunk, in parts. */
  *decode(chunk: Buffer, last: boolean): Generator<Decoded> {
    let bytes = this.#held.length === 0 ? chunk : Buffer.concat([this.#held, chunk]);
    const first = this.#started ? undefined : readFirstBytes(bytes, last);
    if (first !== undefined) this.#start(first);
    if (this.#started && this.#chosen === undefined) {
      const ascii = isAscii(bytes) ? bytes.length : bytes.findIndex((byte) => byte >= 0x80);
      yield { text: bytes.toString('latin1', 0, ascii), broken: false };
      bytes = bytes.subarray(ascii);
      if (bytes.length > 0) this.#choose(this.#weigh(bytes, last));
    }
    // A copy, because the producer of the chunks may reuse their memory.
    this.#held = this.#chosen === undefined ? Buffer.from(bytes) : Buffer.alloc(0);
    yield this.#chosen?.codec(bytes, last) ?? NOTHING;
  }

  #choose(encoding: string | undefined): void {
    if (encoding !== undefined) this.#chosen = { encoding, codec: codecFor(encoding) };
  }

  #start({ evident, declared, binary }: FirstBytes): void {
    this.#started = true;
    if (binary !== undefined)
      this.#fail(`This is ${binary}, not text. Unpack it, or save it as text.`);
    if (evident === undefined && declared !== undefined) {
      this.#declared ??= encodingNamed(declared) ?? this.#fail(unknownEncoding(declared));
      // A declaration that was legible as ASCII is not in UTF-16. .NET writes it all the same.
      if (/^utf-(?:16|32)/.test(this.#declared)) this.#declared = undefined;
    }
    const known = /^utf-/.test(this.#declared ?? '') || SHIFTING.test(this.#declared ?? '');
    this.#choose(evident ?? (known ? this.#declared : undefined));
  }

  /** The encoding of bytes that start outside ASCII, once enough of them are there. */
  #weigh(bytes: Buffer, last: boolean): string | undefined {
    const declared = this.#declared;
    const needed = declared === undefined ? Math.clz32(~(bytes[0] ?? 0) << 24) : EVIDENCE;
    if (bytes.length < needed && !last) return undefined;
    const sample = bytes.subarray(0, needed);
    if (declared === undefined) {
      if (isUtf8(sample)) return 'utf-8';
      this.#warn(
        'This is not UTF-8, so it is read as Windows-1252. If letters come out wrong, save it as UTF-8 or declare its encoding.',
      );
      return 'windows-1252';
    }
    const whole = sample.length < needed ? sample : sample.subarray(0, wholeUtf8(sample));
    const few = DOUBLE_BYTE.test(declared) && whole.filter((byte) => byte >= 0x80).length < 12;
    if (few || !isUtf8(whole)) return declared;
    this.#warn(
      `This is declared as ${quote(declared)}, but its bytes are UTF-8, and it is read as UTF-8. Correct the declaration.`,
    );
    return 'utf-8';
  }

  #fail(message: string): never {
    throw new DataError({ code: 'bad-encoding', file: this.#file, message });
  }
}
