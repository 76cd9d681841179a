import { resolveLimits } from '../../spec/limits.ts';
import { checkOptions, LOAD_OPTIONS, type OptionTable, TEXT } from '../../spec/options.ts';
import type { LoadOptions } from '../../spec/spec-reader.ts';
import type { Locator } from '../../text/position.ts';
import { readXml, type XmlInput } from '../../xml/read-xml.ts';
import { rootElement, type XmlAttribute, type XmlElement } from '../../xml/tree.ts';
import { assertEntity } from '../assert-entity.ts';
import type { Entity } from '../model.ts';
import { InvalidMessageError, toViolation } from '../violation.ts';
import { ElementReader } from './element-reader.ts';
import { inspect } from './inspect.ts';
import { type Reading, toReading } from './reading.ts';
import { type Span, Spans } from './spans.ts';
import { VALIDATE_OPTIONS, type ValidateOptions } from './validate.ts';

/** How a message is read. */
export interface ReadMessageOptions extends ValidateOptions, LoadOptions {
  /** The name of the input, for messages. */
  readonly file?: string | undefined;
  /** The encoding of bytes, as an HTTP header gives it. A byte-order mark wins over it. */
  readonly encoding?: string | undefined;
}

/** The expectations of `ReadMessageOptions`. */
export const READ_OPTIONS: OptionTable<ReadMessageOptions> = {
  ...VALIDATE_OPTIONS,
  ...LOAD_OPTIONS,
  file: TEXT,
  encoding: TEXT,
};

/** The value of an XML message. Throws `InvalidMessageError` with every violation and its line. */
export function fromXml<Value>(
  entity: Entity<Value>,
  xml: XmlInput,
  options: ReadMessageOptions = {},
): Value {
  assertEntity(entity);
  checkOptions(options, READ_OPTIONS, 'fromXml');
  const { value, valid, violations } = readXmlMessage(entity, xml, options);
  if (!valid) throw new InvalidMessageError(violations);
  return value as Value;
}

/** Reads and judges a document. Only malformed XML throws. */
export function readXmlMessage(
  entity: Entity,
  xml: XmlInput,
  options: ReadMessageOptions,
): Reading {
  const document = readXml(xml, { ...options, limits: resolveLimits(options.limits) });
  return readElement(entity, rootElement(document), document.locate, options);
}

/** Reads and judges a message that is an element of a larger document, such as an envelope. */
export function readElement(
  entity: Entity,
  element: XmlElement,
  locate: Locator,
  options: ValidateOptions,
): Reading {
  const reader = new ElementReader(options.allowUnknown === true);
  const value = reader.root(entity, element);
  const structural = reader.findings.map((found) =>
    toViolation(found, locate(...spanOf(found.node))),
  );
  // Another message altogether: its fields would only add noise.
  if (element.name.local !== entity.xmlName) return toReading(value, structural.slice(0, 1));
  const findings = inspect(entity, value, options.allowUnknown);
  if (findings.length === 0) return toReading(value, structural);

  // Only a wrong message pays for knowing where each value stands.
  const spans = new Spans(findings);
  new ElementReader(true, (steps, node) => spans.note(steps, spanOf(node))).root(entity, element);
  const placed = findings.map((found) =>
    toViolation(found, locate(...(spans.nearest(found.steps) ?? spanOf(element)))),
  );
  return toReading(value, [...structural, ...placed]);
}

function spanOf({ kind, name, offset }: XmlElement | XmlAttribute): Span {
  return [kind === 'element' ? offset + 1 : offset, name.qualified.length];
}
