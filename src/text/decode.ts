import { isUint8Array } from 'node:util/types';
import { DataError, type Place, SpecError } from '../spec/errors.ts';
import { emitWarning, type WarningOptions } from '../spec/warnings.ts';
import { DetectingCodec } from './encodings/detecting-codec.ts';
import { quote } from './quote.ts';

/** How bytes become text. */
export interface DecodeOptions extends WarningOptions {
  /** The encoding that a schema, an option or a header declares. A byte-order mark wins over it. */
  readonly encoding?: string | undefined;
  /** The name of the input, for messages. */
  readonly file?: string | undefined;
}

// Readers count on pieces of a modest size, however large the chunks that they are cut from.
const PIECE = 65_536;
const END = new Uint8Array(0);

/**
 * Text without its byte-order mark. Bytes go by that mark, the declared encoding, UTF-8, and then
 * Windows-1252 with a warning. Throws `DataError` for bytes that are not of their encoding.
 */
export function decodeText(input: string | Uint8Array, options: DecodeOptions = {}): string {
  if (typeof input === 'string') return withoutMark(input);
  return [...new Decoder(options).write(input, true)].join('');
}

/** `decodeText` for a stream. The text does not depend on where the chunks are cut. */
export async function* decodeStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  const decoder = new Decoder(options);
  for await (const chunk of chunks) {
    if (typeof chunk !== 'string' && !isUint8Array(chunk)) {
      const message = `A stream must give text or bytes, not ${quote(chunk)}.`;
      throw new SpecError({ code: 'invalid-option', file: options.file, message });
    }
    for (let at = 0; at < chunk.length; at += PIECE) {
      const end = at + PIECE;
      yield* decoder.write(
        typeof chunk === 'string' ? chunk.slice(at, end) : chunk.subarray(at, end),
        false,
      );
    }
  }
  yield* decoder.write(END, true);
}

function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** Decodes one input, and knows how far it has come. */
class Decoder {
  readonly #codec: DetectingCodec;
  readonly #file: string | undefined;
  #started = false;
  #sawBytes = false;
  /** The first half of a character that a chunk of text ended in. */
  #half = '';
  /** Text whose lines are not counted yet. A whole document without a fault never needs them. */
  #uncounted = '';
  #line = 1;
  #column = 1;
  #afterReturn = false;

  constructor({ encoding, file, onWarning = emitWarning }: DecodeOptions) {
    this.#file = file;
    this.#codec = new DetectingCodec(encoding, file, (message) =>
      onWarning({ ...this.#place(), code: 'bad-encoding', message }),
    );
  }

  *write(chunk: string | Uint8Array, last: boolean): Generator<string> {
    if (typeof chunk === 'string') {
      if (this.#sawBytes) yield* this.#bytes(END, true);
      const text = this.#half + chunk;
      this.#half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield* this.#pass(text.slice(0, text.length - this.#half.length));
      return;
    }
    yield* this.#pass(this.#half);
    this.#half = '';
    this.#sawBytes = true;
    if (!last) this.#count();
    yield* this.#bytes(chunk, last);
  }

  *#bytes({ buffer, byteOffset, byteLength }: Uint8Array, last: boolean): Generator<string> {
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    for (const { text, broken } of this.#codec.decode(bytes, last)) {
      yield* this.#pass(text);
      if (!broken) continue;
      const message = `The bytes here are not ${this.#codec.encoding?.toUpperCase()}, which the file is declared as or starts as. Save it in one encoding, and declare that one.`;
      throw new DataError({ ...this.#place(), code: 'bad-encoding', message });
    }
  }

  *#pass(piece: string): Generator<string> {
    const text = this.#started ? piece : withoutMark(piece);
    this.#started ||= piece !== '';
    if (this.#sawBytes) this.#uncounted += text;
    if (text !== '') yield text;
  }

  #place(): Place {
    this.#count();
    return { file: this.#file, line: this.#line, column: this.#column };
  }

  #count(): void {
    const text = this.#uncounted;
    if (text === '') return;
    const lineEnd = /\r\n?|\n/g;
    let start = 0;
    for (; lineEnd.test(text); start = lineEnd.lastIndex) this.#line++;
    if (this.#afterReturn && text.startsWith('\n')) this.#line--;
    this.#column = (start === 0 ? this.#column : 1) + text.length - start;
    this.#afterReturn = text.endsWith('\r');
    this.#uncounted = '';
  }
}
