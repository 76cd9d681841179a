// YAML's words, the letters and digits of databases, and what spreadsheets write in other languages.
const TRUE = 'true t yes y on 1 wahr ja vrai oui verdadero sí si sì vero verdadeiro sim waar';
const FALSE = 'false f no n off 0 falsch nein faux non falso não onwaar nee';

const WORDS: ReadonlyMap<string, boolean> = new Map([
  ...TRUE.split(' ').map((word) => [word, true] as const),
  ...FALSE.split(' ').map((word) => [word, false] as const),
]);

/** The boolean that a word spells, in any case. */
export function readBoolean(text: string): boolean | undefined {
  return WORDS.get(text) ?? WORDS.get(text.toLowerCase());
}
