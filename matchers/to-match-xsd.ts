import type { MatcherState } from 'vitest';
import { formatProblem } from '../src/spec/errors.ts';
import { type LimitOptions, resolveLimits } from '../src/spec/limits.ts';
import { checkOptions, invalidOption, OBJECT } from '../src/spec/options.ts';
import { quote } from '../src/text/quote.ts';
import { asContent } from './received.ts';
import { loadXsd } from './xsd/load-xsd.ts';
import { xsdProblems } from './xsd/xsd-problems.ts';

/** Passes for XML text or bytes that are valid by an XSD, given as text, a path or a file URL. */
export function toMatchXsd(
  this: MatcherState,
  received: unknown,
  xsd: string | URL,
  options: LimitOptions = {},
): { pass: boolean; message: () => string } {
  checkOptions(options, { limits: OBJECT }, 'toMatchXsd');
  const limits = resolveLimits(options.limits);
  const problems = xsdProblems(documentOf(received), loadXsd(xsd, limits), limits);
  const message = (): string => {
    const hint = this.utils.matcherHint('toMatchXsd', 'received', 'xsd', {
      isNot: this.isNot,
      promise: this.promise,
    });
    if (problems.length === 0)
      return `${hint}\n\nExpected a document that the XSD refuses, but this is valid:\n${this.utils.printReceived(received)}`;
    return `${hint}\n\nThe XSD refuses this document:\n\n${problems.map(formatProblem).join('\n')}`;
  };
  return { pass: problems.length === 0, message };
}

function documentOf(received: unknown): string | Uint8Array {
  const content = asContent(received);
  if (content !== undefined) return content;
  throw invalidOption(
    `toMatchXsd needs XML as text or bytes, but got ${quote(received)}. Await a response's text() first, and write a value with toXml.`,
  );
}
