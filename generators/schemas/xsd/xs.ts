import { isXmlText } from '../../../src/xml/escape.ts';
import type { DraftElement } from '../../../src/xml/write-xml.ts';

/** Attributes in order. Those that are `undefined` are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element of XML Schema's own vocabulary. */
export function xs(
  name: string,
  attributes: Attributes = {},
  content: DraftElement['content'] = [],
): DraftElement {
  return {
    name: `xs:${name}`,
    namespace: '',
    attributes: Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : { name, text: String(value) },
    ),
    content,
  };
}

/** An annotation with these texts, or nothing if there are none. */
export function annotation(texts: readonly (string | undefined)[]): DraftElement[] {
  const entries = texts.flatMap((text) =>
    text === undefined ? [] : xs('documentation', {}, { text: legible(text) }),
  );
  return entries.length === 0 ? [] : [xs('annotation', {}, entries)];
}

function legible(text: string): string {
  return Array.from(text, (character) => (isXmlText(character) ? character : '\ufffd')).join('');
}
