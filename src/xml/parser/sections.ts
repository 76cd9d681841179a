import { skipSpace } from './code-units.ts';
import { NO_NAME, nameAt } from './names.ts';
import type { Parsing } from './parsing.ts';
import { DECLARATION, doctypeEnd, readDoctype } from './prolog.ts';
import { type Stretch, UNFINISHED } from './stretch.ts';

// Each reader takes the index of its token and gives the index after it, or `UNFINISHED`.

const LONGEST_OPENER = '<![CDATA['.length;

/** Reads what starts with `<!`: a comment, a CDATA section or the DOCTYPE. */
export function readSection(parsing: Parsing, stretch: Stretch, from: number): number {
  const { builder } = parsing;
  const { text } = stretch;
  const inRoot = builder.current.kind === 'element';
  const mayDeclare = !builder.hasRoot && !parsing.hasDoctype;
  if (text.startsWith('<!--', from)) return comment(parsing, stretch, from);
  if (inRoot && text.startsWith('<![CDATA[', from)) return cdata(parsing, stretch, from);
  if (mayDeclare && text.startsWith('<!DOCTYPE', from)) return doctype(parsing, stretch, from);
  if (text.length - from < LONGEST_OPENER) return UNFINISHED;
  const others = inRoot ? ' or a CDATA section' : mayDeclare ? ' or a DOCTYPE' : '';
  return stretch.fail(from, `Here "<!" can only start a comment${others}.`, 2);
}

/** Reads what starts with `<?`: a processing instruction or the XML declaration. */
export function readInstruction(parsing: Parsing, stretch: Stretch, from: number): number {
  const { text, codes } = stretch;
  const end = text.indexOf('?>', from + 2);
  if (end === -1) return UNFINISHED;
  const target = nameAt(text, codes, from + 2);
  if (target === undefined) return stretch.expectedName(from + 2, 'the name of an instruction');
  const targetEnd = from + 2 + target.qualified.length;
  const start = skipSpace(codes, targetEnd);
  if (target.prefix !== '') stretch.fail(from + 2, 'This name cannot hold a colon.');
  if (start === targetEnd && start !== end) return stretch.expected(start, 'a space or "?>"');
  if (target.local.toLowerCase() !== 'xml') {
    const content = stretch.content(start, end);
    parsing.builder.remark('instruction', target, content, stretch.offset(from));
  } else if (stretch.offset(from) !== parsing.declarationOffset) {
    stretch.fail(from, 'An XML declaration must be the very first thing in the document.', 5);
  } else if (target.local !== 'xml' || !DECLARATION.test(text.slice(targetEnd, end))) {
    const message = 'Write the XML declaration as <?xml version="1.0" encoding="…"?>.';
    stretch.fail(from, message, end + 2 - from);
  }
  return end + 2;
}

function comment({ builder }: Parsing, stretch: Stretch, from: number): number {
  const { text } = stretch;
  const end = text.indexOf('--', from + 4);
  if (end === -1 || end + 2 === text.length) return UNFINISHED;
  if (text[end + 2] !== '>') stretch.fail(end, 'A comment cannot hold "--".', 2);
  builder.remark('comment', NO_NAME, stretch.content(from + 4, end), stretch.offset(from));
  return end + 3;
}

function cdata({ builder }: Parsing, stretch: Stretch, from: number): number {
  const end = stretch.text.indexOf(']]>', from + 9);
  if (end === -1) return UNFINISHED;
  builder.text(stretch.content(from + 9, end));
  return end + 3;
}

function doctype(parsing: Parsing, stretch: Stretch, from: number): number {
  const end = doctypeEnd(stretch.text, from);
  if (end === -1) return UNFINISHED;
  readDoctype(stretch.legal(from, end), stretch.offset(from), parsing.references, parsing.source);
  parsing.hasDoctype = true;
  return end;
}
