import { type ErrorDetail, ParseOption, XmlDocument } from 'libxml2-wasm';

const DECLARED_ENCODING = /^(<\?xml[^>]*?\sencoding\s*=\s*["'])[^"']*/;
const LOCATION = /(\sschemaLocation\s*=\s*)(["'])(.*?)\2/g;
const ERROR_LEVEL = 2;
// The kit's limits apply in place of libxml2's. Internal entities are expanded, external ones never.
const OPTIONS =
  ParseOption.XML_PARSE_HUGE |
  ParseOption.XML_PARSE_BIG_LINES |
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_NO_XXE;

/** Decoded XML as bytes that say what they are. The kit reads more encodings than libxml2 does. */
export function asUtf8(text: string): Buffer {
  return Buffer.from(text.replace(DECLARED_ENCODING, '$1UTF-8'));
}

/** A schema whose locations are all URIs. libxml2 silently skips one such as `größe.xsd`. */
export function withUriLocations(schema: string): string {
  return schema.replace(LOCATION, (_, start: string, mark: string, location: string) => {
    const uri = location
      .trim()
      .replaceAll('\\', '/')
      .replace(/[^!-~]/gu, encodeURIComponent);
    return start + mark + uri + mark;
  });
}

/** A document in libxml2's memory, which the caller has to dispose of. */
export function parseDocument(text: string, url?: string): XmlDocument {
  return XmlDocument.fromBuffer(asUtf8(text), { option: OPTIONS, url });
}

/** What libxml2 found, without its warnings unless there is nothing else. */
export function errorsAmong(details: readonly ErrorDetail[]): readonly ErrorDetail[] {
  const errors = details.filter(({ level }) => level >= ERROR_LEVEL);
  return errors.length > 0 ? errors : details;
}
