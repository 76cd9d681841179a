import { resolveLimits } from '../../src/spec/limits.ts';
import type { LoadOptions } from '../../src/spec/spec-reader.ts';
import { readXml, type XmlInput } from '../../src/xml/read-xml.ts';
import type { XmlDocument } from '../../src/xml/tree.ts';
import { assertSettled } from '../received.ts';

/** Reads an argument of a matcher. What is not well-formed throws, so that `.not` cannot pass. */
export function readDocument(
  input: unknown,
  side: 'received' | 'expected',
  options: LoadOptions,
): XmlDocument {
  assertSettled(input, 'The matcher');
  const { limits, onWarning } = options;
  return readXml(input as XmlInput, { file: side, limits: resolveLimits(limits), onWarning });
}
