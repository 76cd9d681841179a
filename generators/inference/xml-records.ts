import { DataError } from '../../src/spec/errors.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { quote } from '../../src/text/quote.ts';
import { parseXml } from '../../src/xml/parse-xml.ts';
import { rootElement, type XmlDocument, type XmlElement } from '../../src/xml/tree.ts';
import { compileXPath, PLAIN_FOCUS } from '../../src/xml/xpath/compile-xpath.ts';
import { compileDeadEnd } from '../../src/xml/xpath/dead-end.ts';
import { parseXPath } from '../../src/xml/xpath/parse-xpath.ts';
import type { Samples } from './samples.ts';

/** The elements that are to be described: the root of each sample, or what a path selects. */
export interface XmlRecords {
  readonly first: XmlElement;
  readonly elements: readonly XmlElement[];
  /** An XPath to them from the document, with namespaces removed. */
  readonly path: string;
  /** Whether a sample has more than one. */
  readonly repeated: boolean;
}

/** Parses the samples and finds their records, which must all have the same name. */
export function readRecords({ texts, limits }: Samples, root: string | undefined): XmlRecords {
  const path = root === undefined ? undefined : fromDocument(root);
  const found = texts.map(({ file, text }) => {
    const document = parseXml(text, { file, limits, lenient: true });
    return {
      file,
      elements: path === undefined ? [rootElement(document)] : select(path, document, file),
    };
  });
  const elements = found.flatMap((sample) => sample.elements);
  const [first] = elements;
  if (first === undefined) throw invalidOption('Give at least one sample.');
  for (const sample of found) {
    const other = sample.elements.find(({ name }) => name.local !== first.name.local);
    if (other === undefined) continue;
    const message = `Found <${other.name.local}> beside <${first.name.local}>. Infer from one kind of element at a time, or choose one that all samples have as the root.`;
    throw new DataError({ code: 'conflict', file: sample.file, message });
  }
  const repeated = elements.length > texts.length;
  return { first, elements, path: path ?? `/${first.name.local}`, repeated };
}

/** A relative path matches at any depth. A union gets brackets, so that steps can follow it. */
function fromDocument(root: string): string {
  const { expression } = parseXPath(root, { owner: 'the root' });
  if (expression.kind !== 'path') return `(${root})`;
  return expression.start === 'context' ? `//${root.trim()}` : root;
}

function select(path: string, document: XmlDocument, file: string | undefined): XmlElement[] {
  const { expression } = parseXPath(path);
  const found = compileXPath(expression, 'removed')(document, PLAIN_FOCUS);
  if (typeof found !== 'object' || !found.every((node) => node.kind === 'element')) {
    throw invalidOption(`The root ${quote(path)} must select elements.`);
  }
  if (found.length > 0) return [...found];
  const reason = compileDeadEnd(expression, 'removed')(document, PLAIN_FOCUS)?.reason ?? '';
  const message = `The root ${quote(path)} finds nothing. ${reason}`.trimEnd();
  throw new DataError({ code: 'missing-value', file, message });
}
