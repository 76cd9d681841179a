import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type XmlDocument, XmlLibError, XsdValidator } from 'libxml2-wasm';
import { type Problem, SpecError } from '../../src/spec/errors.ts';
import type { Limits } from '../../src/spec/limits.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { decodeText } from '../../src/text/decode.ts';
import { readBytes, toPath } from '../../src/text/files.ts';
import { quote } from '../../src/text/quote.ts';
import { errorsAmong, parseDocument, withUriLocations } from './libxml2-document.ts';
import { withFiles } from './local-files.ts';

/** Where an XSD is. Text stands in the working folder, for the sake of its includes. */
interface Origin {
  readonly url: string;
  readonly text?: string;
}

interface Compiled {
  readonly validator: XsdValidator;
  /** The validator points into it. */
  readonly document: XmlDocument;
  /** The stamp of each file that went into it. */
  readonly stamps: ReadonlyMap<string, string>;
}

const TEXT_NAME = 'XSD-text';
const MAX_CACHED = 16;
// A property test asks for the same schema at every run.
const cache = new Map<string, Compiled>();

/** The validator of XSD text, a path or a file URL. It is good until the next call. */
export function loadXsd(xsd: string | URL, limits: Limits): XsdValidator {
  const origin = originOf(xsd);
  const key = origin.url + (origin.text ?? '');
  const known = cache.get(key);
  if (known !== undefined && [...known.stamps].every(([file, stamp]) => stampOf(file) === stamp))
    return known.validator;

  evict(key);
  if (cache.size === MAX_CACHED) evict(cache.keys().next().value ?? '');
  const compiled = compile(origin, limits);
  cache.set(key, compiled);
  return compiled.validator;
}

function evict(key: string): void {
  cache.get(key)?.validator.dispose();
  cache.get(key)?.document.dispose();
  cache.delete(key);
}

function originOf(xsd: unknown): Origin {
  if (xsd instanceof URL) return { url: xsd.href };
  if (typeof xsd !== 'string' || xsd === '') {
    const message = `Expected an XSD as text, a path or a file URL, but got ${quote(xsd)}. For an entity, pass toXsd(entity).`;
    throw invalidOption(message);
  }
  if (/^\s*</.test(xsd))
    return { url: pathToFileURL(TEXT_NAME).href, text: withUriLocations(xsd.trim()) };
  return { url: /^[a-z]+:\/\//i.test(xsd) ? xsd : pathToFileURL(xsd).href };
}

function compile({ url, text }: Origin, limits: Limits): Compiled {
  const stamps = new Map<string, string>();
  const read = (location: string): string => {
    const file = localPath(location);
    stamps.set(resolve(file), stampOf(file));
    return withUriLocations(decodeText(readBytes(file, limits, SpecError), { file }));
  };
  let document: XmlDocument | undefined;
  try {
    const parsed = parseDocument(text ?? read(url), url);
    document = parsed;
    return { validator: withFiles(read, () => XsdValidator.fromDoc(parsed)), document, stamps };
  } catch (cause) {
    document?.dispose();
    throw cause instanceof XmlLibError ? new SpecError(problemsOf(cause, url), { cause }) : cause;
  }
}

function localPath(location: string): string {
  if (/^file:\/(?!\/[^/])/.test(location)) return toPath(location);
  const message = `The schema ${quote(location)} is no local file, and nothing is ever fetched. Save a copy, and name that instead.`;
  throw new SpecError({ code: 'unreadable-file', message });
}

function stampOf(file: string): string {
  try {
    const { mtimeMs, size } = statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return 'unreadable';
  }
}

function problemsOf({ details }: XmlLibError, url: string): Problem[] {
  return errorsAmong(details).map(({ file = url, line, message }) => ({
    code: 'invalid-setting',
    file: file.endsWith(`/${TEXT_NAME}`) ? undefined : toPath(file),
    line: line || undefined,
    message: `The XSD is wrong: ${message.trim()}`,
  }));
}
