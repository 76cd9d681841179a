import type { MatcherState } from 'vitest';
import {
  checkOptions,
  type Expectation,
  invalidOption,
  LOAD_OPTIONS,
} from '../src/spec/options.ts';
import type { LoadOptions } from '../src/spec/spec-reader.ts';
import { isRecord } from '../src/text/own-key.ts';
import { quote } from '../src/text/quote.ts';
import type { XmlDocument } from '../src/xml/tree.ts';
import { compileXPath, PLAIN_FOCUS } from '../src/xml/xpath/compile-xpath.ts';
import { compileDeadEnd } from '../src/xml/xpath/dead-end.ts';
import { type Nodes, textOf, type XPathNode } from '../src/xml/xpath/nodes.ts';
import { parseXPath } from '../src/xml/xpath/parse-xpath.ts';
import type { Expression } from '../src/xml/xpath/syntax.ts';
import { asBoolean, asString } from '../src/xml/xpath/values.ts';
import { bindNames } from './xml/bind-names.ts';
import { compileExpectation, type XPathExpectation } from './xml/expected-value.ts';
import { pathTo } from './xml/node-path.ts';
import { readDocument } from './xml/read-document.ts';

/** The options of `toHaveXPath`. */
export interface HaveXPathOptions extends LoadOptions {
  /** Namespace URIs by prefix. They win over the document's own prefixes. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
}

const NAMESPACES: Expectation = [
  'an object with a URI for each prefix',
  (value) => isRecord(value) && Object.values(value).every((uri) => typeof uri === 'string'),
];
const MOST_LISTED = 10;

/** Passes if the path matches and, given a value, if a match has that value. */
export function toHaveXPath(
  this: MatcherState,
  received: unknown,
  path: string,
  ...rest: [value?: XPathExpectation | undefined, options?: HaveXPathOptions]
): { pass: boolean; message: () => string } {
  if (typeof path !== 'string')
    throw invalidOption(`Expected an XPath as text, found ${quote(path)}.`);
  const [value, options = {}] = rest;
  checkOptions(options, { ...LOAD_OPTIONS, namespaces: NAMESPACES }, 'toHaveXPath');
  // A lone `undefined` is a slip such as `order.ib`, which must not weaken the test to "it is there".
  const test = value !== undefined || rest.length === 1 ? compileExpectation(value) : undefined;
  const { expression } = parseXPath(path);
  const document = readDocument(received, 'received', options);
  const bound = bindNames(expression, document, options.namespaces ?? {});
  const found = compileXPath(bound, new Map())(document, PLAIN_FOCUS);
  const pass =
    test?.(typeof found === 'object' ? found.map(textOf) : [asString(found)]) ?? asBoolean(found);

  const message = (): string => {
    const { isNot, promise, utils } = this;
    const secondArgument = test === undefined ? '' : 'value';
    const hint = utils.matcherHint('toHaveXPath', 'received', 'path', {
      isNot,
      promise,
      secondArgument,
    });
    const wanted =
      test === undefined
        ? pass
          ? 'no match'
          : 'a match'
        : `${pass ? 'not ' : ''}${utils.printExpected(value)}`;
    const outcome =
      typeof found !== 'object'
        ? utils.printReceived(found)
        : found.length > 0
          ? listMatches(found, (node) => utils.printReceived(textOf(node)))
          : `no match\n\n${explainMiss(expression, document)}`.trimEnd();
    return `${hint}\n\nPath:     ${path}\nExpected: ${wanted}\nReceived: ${outcome}`;
  };
  return { pass, message };
}

function listMatches(nodes: Nodes, describe: (node: XPathNode) => string): string {
  const lines = nodes
    .slice(0, MOST_LISTED)
    .map((node) => `\n  ${whereIs(node)}: ${describe(node)}`);
  const more = nodes.length > MOST_LISTED ? '\n  …' : '';
  return `${nodes.length} ${nodes.length === 1 ? 'match' : 'matches'}${lines.join('')}${more}`;
}

function whereIs(node: XPathNode): string {
  if (node.kind === 'element' || node.kind === 'attribute') return pathTo(node);
  return node.kind === 'document' ? '/' : `${node.kind} in ${whereIs(node.parent)}`;
}

function explainMiss(expression: Expression, document: XmlDocument): string {
  const deadEnd = compileDeadEnd(expression, 'removed')(document, PLAIN_FOCUS);
  if (deadEnd !== undefined) return deadEnd.reason;
  const elsewhere = compileXPath(expression, 'removed')(document, PLAIN_FOCUS);
  if (typeof elsewhere !== 'object' || elsewhere.length === 0) return '';
  return `Namespaces aside, there would be ${listMatches(elsewhere, namespacesDownTo)}`;
}

function namespacesDownTo(node: XPathNode): string {
  const uris = new Set<string>();
  for (let at = node; at.kind !== 'document'; at = at.parent) {
    if (at.kind === 'element' || at.kind === 'attribute') uris.add(at.name.uri);
  }
  const names = [...uris].map((uri) => (uri === '' ? 'no namespace' : JSON.stringify(uri)));
  return `in ${names.join(', below ')}`;
}
