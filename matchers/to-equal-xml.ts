import type { MatcherState } from 'vitest';
import { checkOptions, LOAD_OPTIONS } from '../src/spec/options.ts';
import type { LoadOptions } from '../src/spec/spec-reader.ts';
import type { XmlInput } from '../src/xml/read-xml.ts';
import { rootElement } from '../src/xml/tree.ts';
import { contentOf } from './xml/content.ts';
import { differences } from './xml/differences.ts';
import { pathTo } from './xml/node-path.ts';
import { readDocument } from './xml/read-document.ts';

const MOST_LISTED = 50;

/** Passes for the same XML, whatever its prefixes, attribute order, CDATA, comments and indentation. */
export function toEqualXml(
  this: MatcherState,
  received: unknown,
  expected: XmlInput,
  options: LoadOptions = {},
): { pass: boolean; message: () => string } {
  checkOptions(options, LOAD_OPTIONS, 'toEqualXml');
  const ids = new Map<string, number>();
  const found = contentOf(rootElement(readDocument(received, 'received', options)), ids);
  const wanted = contentOf(rootElement(readDocument(expected, 'expected', options)), ids);
  const pass = found.id === wanted.id;
  const message = (): string => {
    const { isNot, promise } = this;
    const hint = this.utils.matcherHint('toEqualXml', 'received', 'expected', { isNot, promise });
    if (pass) return `${hint}\n\nExpected the documents to differ, but they are the same XML.`;
    const lines: string[] = [];
    for (const { node, description } of differences(wanted, found)) {
      if (lines.length === MOST_LISTED) {
        lines.push('Further differences are not shown.');
        break;
      }
      lines.push(`${pathTo(node)}: ${description}`);
    }
    return `${hint}\n\n${lines.join('\n')}`;
  };
  return { pass, message };
}
