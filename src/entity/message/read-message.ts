import { DataError } from '../../spec/errors.ts';
import { limitProblem, resolveLimits } from '../../spec/limits.ts';
import { decodeText } from '../../text/decode.ts';
import { parseJson } from '../../text/json.ts';
import { locator } from '../../text/position.ts';
import { exactNumber } from '../decimal.ts';
import type { Entity } from '../model.ts';
import { type Finding, MAX_VIOLATIONS, toViolation } from '../violation.ts';
import { type ReadMessageOptions, readXmlMessage } from './from-xml.ts';
import { inspect } from './inspect.ts';
import { type Reading, toReading } from './reading.ts';
import { Spans } from './spans.ts';

export type MessageFormat = 'xml' | 'json';

/** `ReadMessageOptions`, for a message that may be XML or JSON. */
export interface AnyFormatOptions extends ReadMessageOptions {
  /** By default the first character decides. */
  readonly format?: MessageFormat | undefined;
  /** Take a JSON array as so many messages, unless it is empty. */
  readonly many?: boolean | undefined;
}

/** Reads and judges XML or JSON. Text that is neither, or is past a limit, throws `DataError`. */
export function readMessage(
  entity: Entity,
  input: string | Uint8Array,
  options: AnyFormatOptions = {},
): Reading {
  const limits = resolveLimits(options.limits);
  const { file } = options;
  if (input.length > limits.size)
    throw new DataError(limitProblem('size', limits, 'The message', { file }));
  const text = decodeText(input, options);
  const format = options.format ?? (text.trimStart().startsWith('<') ? 'xml' : 'json');
  if (format === 'xml') return readXmlMessage(entity, text, options);

  const parsing = { limits, file, number: exactNumber };
  const value = parseJson(text, parsing);
  const findings =
    options.many && Array.isArray(value) && value.length > 0
      ? inspectEach(entity, value, options)
      : inspect(entity, value, options.allowUnknown);
  if (findings.length === 0) return toReading(value, []);
  const spans = new Spans(findings);
  parseJson(text, { ...parsing, onValue: (steps, ...span) => spans.note(steps, span) });
  const locate = locator(text, file);
  return toReading(
    value,
    findings.map((found) => toViolation(found, locate(...(spans.nearest(found.steps) ?? [0, 1])))),
  );
}

function inspectEach(
  entity: Entity,
  values: readonly unknown[],
  options: ReadMessageOptions,
): Finding[] {
  const findings: Finding[] = [];
  for (const [index, value] of values.entries()) {
    if (findings.length > MAX_VIOLATIONS) break;
    for (const found of inspect(entity, value, options.allowUnknown))
      findings.push({ ...found, steps: [index, ...found.steps] });
  }
  return findings;
}
