import type { SpecNode } from '../../../spec/spec-node.ts';
import type { SpecReader } from '../../../spec/spec-reader.ts';
import { listNames } from '../../../spec/suggestion.ts';
import { quote } from '../../../text/quote.ts';
import type { Condition } from './condition.ts';
import { parseCondition } from './parse-condition.ts';

/** Reads the `keep_if` of a block with these fields. A blank one is no condition. */
export function readCondition(
  reader: SpecReader,
  node: SpecNode | undefined,
  what: string,
  fields: readonly string[],
): Condition | undefined {
  const scalar = reader.scalar(node, what);
  if (scalar === undefined || scalar.text.trim() === '') return undefined;
  const condition = reader.attempt(() => parseCondition(scalar.text, fields), scalar);
  // A misspelt name in quotes is text, and would keep or drop every block without a word.
  if (condition !== undefined && testsOnlyConstants(condition)) {
    const message = `A test in ${quote(scalar.text)} names no field, so it always has the same result. The fields are ${listNames(fields)}.`;
    reader.warn(scalar, 'invalid-expression', message);
  }
  return condition;
}

function testsOnlyConstants(condition: Condition): boolean {
  const isTest = condition.kind === 'compare' || condition.kind === 'call';
  return isTest ? !namesField(condition) : partsOf(condition).some(testsOnlyConstants);
}

function namesField(condition: Condition): boolean {
  return condition.kind === 'field' || partsOf(condition).some(namesField);
}

function partsOf(condition: Condition): readonly Condition[] {
  if ('operands' in condition) return condition.operands;
  if (condition.kind === 'list') return condition.items;
  if (condition.kind === 'not') return [condition.operand];
  if (condition.kind === 'compare') return [condition.left, condition.right];
  return condition.kind === 'call' ? [condition.receiver, ...condition.args] : [];
}
