const ILLEGAL = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
// Most text is plain, and a search without the `u` flag settles that faster.
const UNUSUAL = /[^\t\n\r\x20-\ud7ff]/;
const NAME_START = String.raw`A-Z_a-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}`;
const NAME = new RegExp(
  String.raw`^[${NAME_START}][\u0300-\u036f${NAME_START}\-.0-9\u00b7\u203f\u2040]*$`,
  'u',
);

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
  return !UNUSUAL.test(text) || !ILLEGAL.test(text);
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
