import { type ErrorDetail, type XmlDocument, XmlLibError, type XsdValidator } from 'libxml2-wasm';
import { DataError, type Problem } from '../../src/spec/errors.ts';
import { type Limits, limitProblem } from '../../src/spec/limits.ts';
import { decodeText } from '../../src/text/decode.ts';
import { excerpt } from '../../src/text/position.ts';
import { readXml } from '../../src/xml/read-xml.ts';
import { errorsAmong, parseDocument } from './libxml2-document.ts';

const MOST_LISTED = 100;

/** What is wrong with a document by an XSD. Only a document past a limit throws. */
export function xsdProblems(
  xml: string | Uint8Array,
  validator: XsdValidator,
  limits: Limits,
): readonly Problem[] {
  let text = '';
  let document: XmlDocument | undefined;
  try {
    if (xml.length > limits.size) throw new DataError(limitProblem('size', limits, 'The document'));
    text = decodeText(xml);
    // The kit's own parser holds it to the limits, and words malformed XML as everywhere else.
    readXml(text, { limits });
    document = parseDocument(text);
    validator.validate(document);
    return [];
  } catch (error) {
    if (error instanceof DataError && error.code !== 'limit-exceeded') return error.problems;
    if (!(error instanceof XmlLibError)) throw error;
    const lines = text.split('\n');
    const details = errorsAmong(error.details);
    const listed = details
      .slice(0, MOST_LISTED)
      .map((detail) => toProblem(detail, lines[detail.line - 1]));
    if (details.length <= MOST_LISTED) return listed;
    const message = `${details.length - MOST_LISTED} more errors are not shown.`;
    return [...listed, { code: 'invalid-message', message }];
  } finally {
    document?.dispose();
  }
}

// libxml2 gives no column, so the carets go below the element's name where that is on the line once.
function toProblem({ line, message }: ErrorDetail, source = ''): Problem {
  const name = /^Element '(?:\{[^}]*\})?([^']+)'/.exec(message)?.[1];
  const tags = [...source.matchAll(/<((?:[^\s<>/:]+:)?([^\s<>/:]+))/g)];
  const [tag, second] = tags.filter(([, , local]) => local === name);
  const [start, length] =
    tag === undefined || second !== undefined
      ? [Math.max(source.search(/\S/), 0), source.length]
      : [tag.index + 1, tag[0].length - 1];
  const shown = excerpt(source, line, start + 1, length);
  return { code: 'invalid-message', line, message: message.trim(), excerpt: shown };
}
