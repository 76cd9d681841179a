import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import { DataError } from '../spec/errors.ts';
import { limitProblem } from '../spec/limits.ts';
import { invalidOption } from '../spec/options.ts';
import { type DecodeOptions, decodeText } from '../text/decode.ts';
import { quote } from '../text/quote.ts';
import { parseXml, type XmlOptions } from './parse-xml.ts';
import type { TreeWatcher } from './parser/tree-builder.ts';
import { type DomNode, isDomNode, readDom } from './read-dom.ts';
import type { XmlDocument } from './tree.ts';

/** XML as text, as bytes, or as a DOM document or element. */
export type XmlInput = string | Uint8Array | ArrayBuffer | DomNode;

/** Reads any kind of input into a tree. Throws `DataError` for what is not well-formed. */
export function readXml(
  input: XmlInput,
  options: XmlOptions & DecodeOptions,
  watcher?: TreeWatcher,
): XmlDocument {
  if (isDomNode(input)) return readDom(input, options, watcher);
  const content = isAnyArrayBuffer(input) ? new Uint8Array(input) : input;
  if (typeof content !== 'string' && !isUint8Array(content)) {
    const message = `Expected XML as text, bytes or a DOM document, found ${quote(input)}.`;
    throw invalidOption(message);
  }
  const { file, limits } = options;
  if (content.length > limits.size) {
    throw new DataError(limitProblem('size', limits, 'The document', { file }));
  }
  return parseXml(decodeText(content, options), options, watcher);
}
