import { DataError, type Place, SpecimenError } from '../spec/errors.ts';
import { DEFAULT_LIMITS } from '../spec/limits.ts';
import { quote } from '../text/quote.ts';
import { parseXml } from '../xml/parse-xml.ts';
import {
  childElements,
  deepText,
  rootElement,
  type XmlDocument,
  type XmlElement,
} from '../xml/tree.ts';
import { XML_DECLARATION } from '../xml/write-xml.ts';
import type { Envelope } from './model.ts';

/** The name and the namespace of each kind of envelope. */
export const SOAP_VERSIONS = {
  soap11: { label: 'SOAP 1.1', uri: 'http://schemas.xmlsoap.org/soap/envelope/' },
  soap12: { label: 'SOAP 1.2', uri: 'http://www.w3.org/2003/05/soap-envelope' },
} as const;

/** How an envelope is spelt. By default it is one line, with the prefix `soap` and no header. */
export interface EnvelopeStyle {
  readonly declaration?: string;
  readonly lineEnd?: string;
  readonly prefix?: string;
  readonly header?: boolean;
}

/** A document inside an envelope, with its spelling kept. */
export function enclose(envelope: Envelope, document: string, style: EnvelopeStyle = {}): string {
  const { declaration = XML_DECLARATION, lineEnd = '', prefix = 'soap', header = false } = style;
  const content = document.replace(/^\ufeff?(<\?xml\s[^>]*>\s*)?/, '');
  const lines = [
    declaration,
    `<${prefix}:Envelope xmlns:${prefix}="${SOAP_VERSIONS[envelope].uri}">`,
    header ? `<${prefix}:Header/>` : '',
    `<${prefix}:Body>`,
    content.trimEnd(),
    `</${prefix}:Body>`,
    `</${prefix}:Envelope>`,
  ];
  return lines.filter((line) => line !== '').join(lineEnd);
}

/** A fault as a whole document. `reason` and `detail` are markup already. */
export function writeFault(
  envelope: Envelope,
  byClient: boolean,
  reason: string,
  detail: string,
): string {
  const content =
    envelope === 'soap11'
      ? `<faultcode>soap:${byClient ? 'Client' : 'Server'}</faultcode><faultstring>${reason}</faultstring>` +
        (detail && `<detail>${detail}</detail>`)
      : `<soap:Code><soap:Value>soap:${byClient ? 'Sender' : 'Receiver'}</soap:Value></soap:Code>` +
        `<soap:Reason><soap:Text xml:lang="en">${reason}</soap:Text></soap:Reason>` +
        (detail && `<soap:Detail>${detail}</soap:Detail>`);
  return enclose(envelope, `<soap:Fault>${content}</soap:Fault>`);
}

/** The one element in the body of an envelope. Throws `DataError` for anything else. */
export function openEnvelope(envelope: Envelope, document: XmlDocument): XmlElement {
  const { label, uri } = SOAP_VERSIONS[envelope];
  const root = rootElement(document);
  const place = ({ offset, name }: XmlElement): Place =>
    document.locate(offset + 1, name.qualified.length);
  const refuse = (at: XmlElement, message: string): DataError =>
    new DataError({ code: 'invalid-message', message, ...place(at) });
  if (root.name.local !== 'Envelope' || root.name.uri !== uri) {
    const found = `<${root.name.local}> in ${root.name.uri === '' ? 'no namespace' : quote(root.name.uri)}`;
    throw refuse(root, `Expected a ${label} <Envelope> in "${uri}", found ${found}.`);
  }
  const body = childElements(root).find(({ name }) => name.local === 'Body' && name.uri === uri);
  if (body === undefined) throw refuse(root, `The ${label} envelope has no <Body>.`);
  const [content, second] = childElements(body);
  if (content !== undefined && second === undefined) return content;
  throw refuse(second ?? body, `Expected one element in the ${label} <Body>.`);
}

/** The element in the body, if the text is an envelope of either version. */
export function peekEnvelope(text: string): XmlElement | undefined {
  try {
    const document = parseXml(text, { limits: DEFAULT_LIMITS });
    const is12 = rootElement(document).name.uri === SOAP_VERSIONS.soap12.uri;
    return openEnvelope(is12 ? 'soap12' : 'soap11', document);
  } catch (error) {
    if (error instanceof SpecimenError) return undefined;
    throw error;
  }
}

/** The reason that a `<Fault>` gives. Any other element has none. */
export function faultReason(element: XmlElement | undefined): string | undefined {
  if (element?.name.local !== 'Fault') return undefined;
  if (Object.values(SOAP_VERSIONS).every(({ uri }) => uri !== element.name.uri)) return undefined;
  const reason = childElements(element).find(({ name }) =>
    /^(faultstring|Reason)$/.test(name.local),
  );
  return reason === undefined ? '' : deepText(reason).trim();
}
