import { NAME, normalizeLineEnds } from './characters.ts';
import type { References } from './references.ts';
import type { SourceWindow } from './source-window.ts';

const S = '[ \\t\\r\\n]';
const SPACE = new RegExp(`${S}*`, 'y');
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const EXTERNAL = `(?:SYSTEM|PUBLIC${S}+${LITERAL})${S}+${LITERAL}`;
const HEAD = new RegExp(`<!DOCTYPE${S}*${NAME}(?:${S}+${EXTERNAL})?${S}*(?:\\[|(?=>$))`, 'uy');
const ENTITY = new RegExp(
  `<!ENTITY${S}+(%${S}+)?(${NAME})${S}+(?:(${LITERAL})|${EXTERNAL}(?:${S}+NDATA${S}+${NAME})?)${S}*>`,
  'uy',
);
// These say what is valid, not what the document holds, and are passed over.
const PASSED_OVER = new RegExp(
  `<!--[^]*?-->|<\\?[^]*?\\?>|%${NAME};|<!(?:ELEMENT|ATTLIST|NOTATION)${S}[^<>"']*(?:${LITERAL}[^<>"']*){0,9999}>`,
  'uy',
);
// A DOCTYPE is held to the limit on entities, but a limit of 0 must not refuse every DOCTYPE.
const ROOM_FOR_MARKUP = 100_000;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", '<!--': '-->', '<?': '?>' };

const setting = (name: string, value: string): string =>
  `(?:${S}+${name}${S}*=${S}*(?:"(?:${value})"|'(?:${value})'))`;

/** Matches what may follow `<?xml` in an XML declaration. */
export const DECLARATION = new RegExp(
  `^${setting('version', '1\\.\\d+')}${setting('encoding', '[A-Za-z][\\w.-]*')}?${setting('standalone', 'yes|no')}?${S}*$`,
);

/** The index after the DOCTYPE that starts at `from`, or -1 if the text ends first. */
export function doctypeEnd(text: string, from: number): number {
  const marks = /["'[\]>]|<!--|<\?/g;
  marks.lastIndex = from;
  let inSubset = false;
  for (let found = marks.exec(text); found !== null; found = marks.exec(text)) {
    const [mark] = found;
    const closer = CLOSERS[mark];
    if (closer !== undefined) {
      const end = text.indexOf(closer, marks.lastIndex);
      if (end === -1) break;
      marks.lastIndex = end + closer.length;
    } else if (mark !== '>') inSubset = mark === '[';
    else if (!inSubset) return marks.lastIndex;
  }
  return -1;
}

/** Declares the general entities of a whole DOCTYPE, which starts at `offset`. */
export function readDoctype(
  doctype: string,
  offset: number,
  references: References,
  source: SourceWindow,
): void {
  if (doctype.length > source.limits.entityExpansion + ROOM_FOR_MARKUP) {
    throw source.pastLimit('entityExpansion', offset);
  }
  let index = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = index;
    const found = pattern.exec(doctype);
    if (found === null) return null;
    SPACE.lastIndex = pattern.lastIndex;
    SPACE.test(doctype);
    index = SPACE.lastIndex;
    return found;
  };
  const refuse = (): Error =>
    source.malformed(offset + index, 'This part of the DOCTYPE is not a well-formed declaration.');
  const head = take(HEAD);
  if (head === null) throw refuse();
  if (!head[0].endsWith('[')) return;
  while (take(/\][ \t\r\n]*>$/y) === null) {
    if (take(PASSED_OVER) !== null) continue;
    const at = offset + index;
    const [, parameter, name, literal] = take(ENTITY) ?? [];
    if (name === undefined) throw refuse();
    const replacement = literal && replacementText(literal.slice(1, -1), at, references);
    if (parameter === undefined) references.declare(name, replacement);
  }
}

// Character references are resolved when an entity is declared, the others when it is used.
function replacementText(literal: string, offset: number, references: References): string {
  return normalizeLineEnds(literal).replace(/&[^&;]*;?/g, (written) => {
    const name = references.nameAt(written, 0, offset);
    return (name[0] === '#' && references.characters(name, offset)) || written;
  });
}
