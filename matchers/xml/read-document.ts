import { resolveLimits } from '../../src/spec/limits.ts';
import type { LoadOptions } from '../../src/spec/spec-reader.ts';
import { readXml, type XmlInput } from '../../src/xml/read-xml.ts';
import type { XmlDocument } from '../../src/xml/tree.ts';

/** Reads an argument of a matcher. What is not well-formed throws, so that `.not` cannot pass. */
export function readDocument(
  input: unknown,
  side: 'received' | 'expected',
  options: LoadOptions,
): XmlDocument {
  if (input instanceof Promise || input instanceof Response || input instanceof Request) {
    throw new TypeError(
      `The ${side} value must be the XML itself. Use \`await expect(response.text()).resolves\`, or await it first.`,
    );
  }
  const { limits, onWarning } = options;
  return readXml(input as XmlInput, { file: side, limits: resolveLimits(limits), onWarning });
}
