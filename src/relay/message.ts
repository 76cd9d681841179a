import { isUtf8 } from 'node:buffer';
import { readElement } from '../entity/message/from-xml.ts';
import { readMessage } from '../entity/message/read-message.ts';
import type { Reading } from '../entity/message/reading.ts';
import { draftMessage } from '../entity/message/to-xml.ts';
import type { EntityValue } from '../entity/model.ts';
import type { Verdict, Violation } from '../entity/violation.ts';
import { extract } from '../extraction/extract.ts';
import { DataError, type Problem, SpecimenError } from '../spec/errors.ts';
import { decodeText } from '../text/decode.ts';
import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { parseXml } from '../xml/parse-xml.ts';
import { writeXml, type XmlLayout } from '../xml/write-xml.ts';
import { detach } from './detach.ts';
import { declaredFormat, mediaTypeOf, typeParameter } from './headers.ts';
import type { EntityStage, SchemaStage, Stage } from './model.ts';
import { type EnvelopeStyle, enclose, faultReason, openEnvelope } from './soap.ts';

/** The body of a request or a response, with its verdict. */
export interface Message<Value = EntityValue> extends Verdict {
  /** The body as text, with its envelope. */
  readonly body: string;
  /** What it holds. Only a valid message is sure to have a value of this type. */
  readonly value: Value;
}

/** Reads and judges a body. Whatever is wrong with it is a violation. Without a stage, any will do. */
export function readBody(
  stage: Stage | undefined,
  content: Uint8Array | string,
  headers: Headers,
): Message {
  let body: string | undefined;
  try {
    const own = stage?.schema?.kind === 'rows' ? stage.schema.encoding : undefined;
    body = decodeBody(content, typeParameter(headers, 'charset') ?? own);
    if (stage === undefined) return toMessage(body, { value: undefined, violations: [] });
    const declared = declaredFormat(headers) ?? stage.format;
    if (declared === stage.format) return toMessage(body, readStage(stage, body));
    throw invalid(
      `The Content-Type is ${quote(headers.get('content-type'))}, not ${mediaTypeOf(stage)}.`,
    );
  } catch (error) {
    // A schema's modifier may fail with a SpecError, and that is no fault of the message.
    if (!(error instanceof (body === undefined ? SpecimenError : DataError))) throw error;
    const violations =
      stage === undefined ? [] : error.problems.map((problem) => toViolation(stage, problem));
    return toMessage(body ?? Buffer.from(content).toString(), { value: undefined, violations });
  }
}

/** A value as the stage's document, unchecked and without its envelope. */
export function writeDocument(
  { entity, format }: EntityStage,
  value: unknown,
  layout: XmlLayout = {},
): string {
  return format === 'json' ? JSON.stringify(value) : writeXml(draftMessage(entity, value), layout);
}

/** A document as the stage's body: in its envelope, if it has one. */
export function toBody({ envelope }: Stage, document: string, style?: EnvelopeStyle): string {
  if (envelope !== undefined) return enclose(envelope, document, style);
  // A schema's documents may declare its own encoding, but bodies are always sent as UTF-8.
  return document.replace(/^(<\?xml [^>]*encoding=["'])(?!utf-8)[^"']*/i, '$1UTF-8');
}

// To guess the encoding is for old files. On the wire it would hide a sender's mistake.
function decodeBody(content: Uint8Array | string, encoding: string | undefined): string {
  const onWarning = (): never => {
    throw invalid(
      isUtf8(Buffer.from(content))
        ? 'The body is UTF-8, but declares another encoding. Correct its charset or its XML declaration.'
        : 'The body is not UTF-8, and declares no other encoding. Add a charset to its Content-Type.',
    );
  };
  return decodeText(content, { encoding, onWarning });
}

function readStage(stage: Stage, body: string): Omit<Reading, 'valid'> {
  const { envelope, entity, limits } = stage;
  if (body.trim() === '')
    throw invalid(`The body is empty, where ${stage.format.toUpperCase()} is expected.`);
  if (envelope === undefined) {
    if (entity === undefined) return readSchema(stage, body);
    return readMessage(entity, body, {
      format: stage.format,
      limits,
      allowUnknown: stage.allowUnknown,
    });
  }
  const document = parseXml(body, { limits });
  const element = openEnvelope(envelope, document);
  const reason = faultReason(element);
  if (reason !== undefined) throw invalid(`The body is a SOAP fault: ${quote(reason)}.`);
  if (entity === undefined) return readSchema(stage, detach(element));
  return readElement(entity, element, document.locate, stage);
}

function readSchema({ schema, limits }: SchemaStage, document: string): Omit<Reading, 'valid'> {
  const value = extract(schema, document, { limits });
  if (!isRecord(value) || Object.keys(value).length > 0) return { value, violations: [] };
  throw invalid('The schema finds nothing in this document.');
}

function invalid(message: string): DataError {
  return new DataError({ code: 'invalid-message', message });
}

function toMessage(body: string, { value, violations }: Omit<Reading, 'valid'>): Message {
  return { body, value: value as EntityValue, valid: violations.length === 0, violations };
}

function toViolation({ format }: Stage, { code, field = '', ...problem }: Problem): Violation {
  const rule = code === 'missing-value' ? 'required' : code === 'wrong-type' ? 'type' : 'format';
  return {
    path: field,
    rule,
    expected: `${format.toUpperCase()} that fits the stage`,
    received: undefined,
    ...problem,
  };
}
