import { isUtf8 } from 'node:buffer';
import { DataError } from '../spec/errors.ts';
import { emitWarning, type WarningOptions } from '../spec/warnings.ts';
import { quote } from './quote.ts';

/** How bytes become text. */
export interface DecodeOptions extends WarningOptions {
  /** The encoding that a schema, an option or a header declares. A byte-order mark wins over it. */
  readonly encoding?: string | undefined;
  /** The name of the input, for messages. */
  readonly file?: string | undefined;
}

/** Text without its byte-order mark. Bytes go by that mark, the declared encoding, then UTF-8. */
export function decodeText(input: string | Uint8Array, options: DecodeOptions = {}): string {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '');
  const { file, onWarning = emitWarning } = options;
  const head = Buffer.from(input.subarray(0, 200)).toString('latin1');
  let encoding = head.startsWith('\xff\xfe')
    ? 'utf-16le'
    : head.startsWith('\xfe\xff')
      ? 'utf-16be'
      : head.startsWith('\xef\xbb\xbf')
        ? 'utf-8'
        : (options.encoding ?? /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1]);
  if (encoding === undefined && !isUtf8(input)) {
    encoding = 'windows-1252';
    onWarning({ code: 'bad-encoding', file, message: 'This is not UTF-8; read as Windows-1252.' });
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(input);
  } catch (cause) {
    const message = `The bytes cannot be read as ${quote(encoding)}.`;
    throw new DataError({ code: 'bad-encoding', file, message }, { cause });
  }
}

/** `decodeText` for a stream. The text does not depend on where the chunks are cut. */
export async function* decodeStream(
  chunks: AsyncIterable<string | Uint8Array>,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(Buffer.from(chunk));
  yield decodeText(Buffer.concat(all), options);
}
