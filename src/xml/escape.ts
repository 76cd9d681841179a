import { ILLEGAL_CHARACTER, NC_NAME } from './parser/characters.ts';

// Most text is plain, and a search without the `u` flag settles that faster.
const UNUSUAL = /[^\t\n\r\x20-\ud7ff]/;
const NAME = new RegExp(`^${NC_NAME}$`, 'u');

const NAMED: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const reference = (character: string): string =>
  NAMED[character] ?? `&#${character.charCodeAt(0)};`;

/** Whether XML 1.0 can carry a text: no control characters, no halves of surrogate pairs. */
export function isXmlText(text: string): boolean {
  return !UNUSUAL.test(text) || !ILLEGAL_CHARACTER.test(text);
}

/** Whether a text can name an element or an attribute, without a prefix. */
export function isXmlName(text: string): boolean {
  return NAME.test(text);
}

/** Text for an element. Line ends that a parser would turn into line feeds become references. */
export function escapeText(text: string): string {
  return text.replace(/[&<>\r\x85\u2028\u2029]/g, reference);
}

/** Text for an attribute in double quotes. A parser would turn tabs and line ends into spaces. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r\x85\u2028\u2029]/g, reference);
}
