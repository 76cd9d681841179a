// ActiveSupport's inflections, without its table of acronyms.

const LIGATURES: Readonly<Record<string, string>> = {
  Æ: 'AE',
  æ: 'ae',
  Ð: 'D',
  ð: 'd',
  Đ: 'D',
  đ: 'd',
  Ħ: 'H',
  ħ: 'h',
  ı: 'i',
  Ĳ: 'IJ',
  ĳ: 'ij',
  ĸ: 'k',
  Ŀ: 'L',
  ŀ: 'l',
  Ł: 'L',
  ł: 'l',
  Ŋ: 'NG',
  ŋ: 'ng',
  Ø: 'O',
  ø: 'o',
  Œ: 'OE',
  œ: 'oe',
  ß: 'ss',
  Ŧ: 'T',
  ŧ: 't',
  Þ: 'Th',
  þ: 'th',
  '×': 'x',
};

/** The first character in upper case, and the rest as it is. */
export function upcaseFirst(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** Ruby's `downcase`, which has no special final sigma. */
export function downcase(text: string): string {
  return text.replaceAll('Σ', 'σ').toLowerCase();
}

/** `ShipTo::HTMLNote` as `ship_to/html_note`. */
export function underscore(text: string): string {
  if (!/[A-Z-]|::/.test(text)) return text;
  const parted = text.replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, '_');
  return downcase(parted.replaceAll('::', '/').replaceAll('-', '_'));
}

/** `home_port_id` as `Home port`. */
export function humanize(text: string): string {
  const spaced = text.replaceAll('_', ' ').trimStart();
  const words = text.endsWith('_id') ? spaced.replace(/ id$/, '') : spaced;
  return downcase(words).replace(/^\p{L}/u, (first) => first.toUpperCase());
}

/** `deck_hand` as `Deck Hand`. A letter after an apostrophe within a word stays small. */
export function titleize(text: string): string {
  const wordStart = /(?<![\p{L}\p{M}\p{N}_])(?<![\p{L}\p{N}]['’`()])\p{Ll}/gu;
  return humanize(underscore(text)).replace(wordStart, (letter) => letter.toUpperCase());
}

/** `ship_to/note` as `ShipTo::Note`. */
export function camelize(text: string): string {
  const capital = (word: string): string => upcaseFirst(word.toLowerCase());
  return text
    .replace(/^[a-z\d]*/, capital)
    .replace(/([_/])([a-z\d]*)/gi, (_, gap, word) => (gap === '/' ? '::' : '') + capital(word));
}

/** `Malmö Hamn` as `malmo-hamn`. */
export function parameterize(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => LIGATURES[letter] ?? '-')
    .replace(/\W+/g, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}
