import { STATUS_CODES } from 'node:http';
import type { Violation } from '../../src/entity/violation.ts';
import { contentTypeOf } from '../../src/relay/headers.ts';
import type { Endpoint } from '../../src/relay/model.ts';
import { writeFault } from '../../src/relay/soap.ts';
import { escapeAttribute, escapeText, isXmlText } from '../../src/xml/escape.ts';
import { XML_DECLARATION } from '../../src/xml/write-xml.ts';
import type { Reply } from './wire.ts';

// A large wrong message can break a rule a million times.
const MAX_LISTED = 100;

/** An error as the endpoint would word it: as a SOAP fault, as XML, or else as JSON. */
export function errorReply(
  endpoint: Endpoint | undefined,
  status: number,
  message: string = STATUS_CODES[status] ?? `Status ${status}`,
  violations: readonly Violation[] = [],
): Reply {
  const stage = endpoint?.response ?? endpoint?.request;
  const listed = violations.slice(0, MAX_LISTED);
  if (stage?.format !== 'xml') {
    const details = listed.map(({ path, rule, message, line }) => ({ path, rule, message, line }));
    const body = JSON.stringify({ error: message, violations: details });
    return { status, headers: { 'content-type': 'application/json' }, body };
  }
  const [reason, detail] = [escapeText(printable(message)), listed.map(violationElement).join('')];
  const body =
    stage.envelope === undefined
      ? `${XML_DECLARATION}<error><message>${reason}</message>${detail}</error>`
      : writeFault(stage.envelope, status < 500, reason, detail);
  return { status, headers: { 'content-type': contentTypeOf(stage) }, body };
}

/** The answer to a wrong request: 400, except in SOAP 1.1, which sends every fault with 500. */
export function refusal(
  endpoint: Endpoint,
  message: string,
  violations?: readonly Violation[],
): Reply {
  const reply = errorReply(endpoint, 400, message, violations);
  return (endpoint.response ?? endpoint.request)?.envelope === 'soap11'
    ? { ...reply, status: 500 }
    : reply;
}

function violationElement({ path, rule, message }: Violation): string {
  return `<violation path="${escapeAttribute(printable(path))}" rule="${rule}">${escapeText(printable(message))}</violation>`;
}

/** A text with U+FFFD for each character that XML cannot carry. */
export function printable(text: string): string {
  return isXmlText(text)
    ? text
    : [...text].map((one) => (isXmlText(one) ? one : '\ufffd')).join('');
}
