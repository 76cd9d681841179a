import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { quote } from '../../src/text/quote.ts';
import {
  childElements,
  XML_NAMESPACE,
  type XmlDocument,
  type XmlParent,
} from '../../src/xml/tree.ts';
import { mapOperands } from '../../src/xml/xpath/analysis.ts';
import type { Expression, FunctionName, Step } from '../../src/xml/xpath/syntax.ts';

type Prefixes = ReadonlyMap<string, ReadonlySet<string>>;

/**
 * Rewrites a path so that a name without a prefix matches in any namespace, and a prefix means what
 * `given` says, or else what the document declares for it anywhere. An unknown prefix throws.
 */
export function bindNames(
  expression: Expression,
  document: XmlDocument,
  given: Readonly<Record<string, string>>,
): Expression {
  const prefixes = new Map([['xml', new Set([XML_NAMESPACE])]]);
  const collect = (parent: XmlParent): void => {
    for (const element of childElements(parent)) {
      for (const { prefix, uri } of element.declarations) {
        if (prefix !== '')
          prefixes.set(prefix, (prefixes.get(prefix) ?? new Set<string>()).add(uri));
      }
      collect(element);
    }
  };
  collect(document);
  for (const [prefix, uri] of Object.entries(given)) prefixes.set(prefix, new Set([uri]));
  return bind(expression, prefixes);
}

function bind(expression: Expression, prefixes: Prefixes): Expression {
  const inner = (part: Expression): Expression => bind(part, prefixes);
  const bound = mapOperands(expression, inner);
  if (bound.kind === 'path')
    return { ...bound, steps: bound.steps.map((step) => bindStep(step, prefixes)) };
  return bound.kind === 'filter' ? { ...bound, predicates: bound.predicates.map(inner) } : bound;
}

function bindStep(step: Step, prefixes: Prefixes): Step {
  const predicates = step.predicates.map((predicate) => bind(predicate, prefixes));
  if (step.test.kind !== 'name') return { ...step, predicates };
  const { prefix, local } = step.test;
  if (prefix !== '') predicates.unshift(inNamespace(prefix, prefixes));
  if (local !== '*') predicates.unshift(gives('local-name', local));
  return { ...step, test: { kind: 'name', prefix: '', local: '*' }, predicates };
}

function inNamespace(prefix: string, prefixes: Prefixes): Expression {
  const uris = prefixes.get(prefix);
  if (uris === undefined) {
    const message = `The document does not declare the prefix ${quote(prefix)}.${suggest(prefix, prefixes.keys())} Leave the prefix out to match in any namespace, or give its URI in the option "namespaces".`;
    throw new SpecError({ code: 'invalid-path', message });
  }
  return [...uris]
    .map((uri) => gives('namespace-uri', uri))
    .reduce((left, right) => ({ kind: 'binary', operator: 'or', left, right }));
}

function gives(name: FunctionName, value: string): Expression {
  const left: Expression = { kind: 'call', name, args: [] };
  return { kind: 'binary', operator: '=', left, right: { kind: 'literal', value } };
}
