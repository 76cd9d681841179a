import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import { DataError } from '../spec/errors.ts';
import { limitProblem } from '../spec/limits.ts';
import { invalidOption } from '../spec/options.ts';
import { decodeText } from '../text/decode.ts';
import { quote } from '../text/quote.ts';
import { isDomNode } from '../xml/read-dom.ts';
import type { XmlInput } from '../xml/read-xml.ts';
import type { ResolvedOptions } from './options.ts';

/** A document as text or bytes or, for XML, as a DOM document or element. */
export type ExtractInput = XmlInput;

/** A Node stream, a web stream, or any other source of chunks of text or bytes. */
export type StreamInput = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

// As CSV, such a text would be a header without rows.
const FILE_NAME = /^[^\n<,;\t]{1,1000}\.(?:xml|csv|tsv)$/i;

/** The text of a whole document. */
export function documentText(input: unknown, options: ResolvedOptions): string {
  const content = contentOf(input, 'readFileSync');
  if (content === undefined) {
    const message = isIterable(input, Symbol.asyncIterator)
      ? 'extract takes a whole document. For a stream, use extractStream.'
      : `Expected a document as text, bytes or a DOM, found ${describe(input)}.`;
    throw invalidOption(message);
  }
  if (content.length <= options.limits.size) return decodeText(content, options);
  throw new DataError(limitProblem('size', options.limits, 'The document', { file: options.file }));
}

/** The chunks of a stream. A whole document is one chunk. */
export function chunksOf(input: StreamInput): StreamInput {
  const content = contentOf(input, 'createReadStream');
  if (content !== undefined) return [content];
  if (isIterable(input, Symbol.asyncIterator) || isIterable(input, Symbol.iterator)) return input;
  const message = isDomNode(input)
    ? 'A DOM is whole already. Pass it to extract.'
    : `Expected a stream or an iterable of text or bytes, found ${describe(input)}.`;
  throw invalidOption(message);
}

/** The input, if it is text or bytes. `opener` is the function of node:fs to advise for a file. */
function contentOf(input: unknown, opener: string): string | Uint8Array | undefined {
  if (input instanceof URL || (typeof input === 'string' && FILE_NAME.test(input))) {
    const message = `Expected a document, found the name ${quote(String(input))}. Pass the file's content, as ${opener} gives it.`;
    throw invalidOption(message);
  }
  if (isAnyArrayBuffer(input)) return new Uint8Array(input);
  return typeof input === 'string' || isUint8Array(input) ? input : undefined;
}

function isIterable(value: unknown, protocol: symbol): boolean {
  return typeof value === 'object' && value !== null && protocol in value;
}

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise. Await it first';
  if (value instanceof Response) return 'a Response. Pass its body or its bytes';
  if (value instanceof Blob) return 'a Blob. Pass its stream or its bytes';
  return ArrayBuffer.isView(value) ? `a ${value.constructor.name}. Pass its buffer` : quote(value);
}
