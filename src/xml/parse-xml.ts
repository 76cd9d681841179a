import { DataError } from '../spec/errors.ts';
import { DEFAULT_LIMITS, type Limits, limitProblem } from '../spec/limits.ts';
import { STRETCH, withCodeUnits } from './parser/code-units.ts';
import { keepShapes } from './parser/keep-shapes.ts';
import type { Parsing } from './parser/parsing.ts';
import { References } from './parser/references.ts';
import { SourceWindow } from './parser/source-window.ts';
import { Stretch } from './parser/stretch.ts';
import { Tokenizer } from './parser/tokenizer.ts';
import { TreeBuilder, type TreeWatcher } from './parser/tree-builder.ts';
import type { XmlDocument } from './tree.ts';

/** How XML is read. */
export interface XmlOptions {
  readonly limits: Limits;
  /** The name of the input, for messages. */
  readonly file?: string | undefined;
  /** Accepts white space before the declaration, HTML entity names and undeclared prefixes. */
  readonly lenient?: boolean | undefined;
}

// Past this length, held text is copied again only once it has grown by a share of itself.
const SHORT_WINDOW = 8192;

/** Parses a whole document. Throws `DataError` with the place of the first fault. */
export function parseXml(text: string, options: XmlOptions, watcher?: TreeWatcher): XmlDocument {
  const { file, limits } = options;
  if (text.length > limits.size) {
    throw new DataError(limitProblem('size', limits, 'The document', { file }));
  }
  const parsing = startParsing(options, true, watcher);
  parsing.source.append([text]);
  return finishParsing(parsing, 0);
}

/** Parses a document chunk by chunk, and holds only the text that its watcher still needs. */
export class XmlStreamParser {
  readonly #parsing: Parsing;
  #waiting: string[] = [];
  #waitingLength = 0;
  /** The offset of the first token that is not read yet. */
  #offset = 0;

  constructor(options: XmlOptions, watcher: TreeWatcher) {
    this.#parsing = startParsing(options, false, watcher);
  }

  write(chunk: string): void {
    const { source } = this.#parsing;
    this.#waiting.push(chunk);
    this.#waitingLength += chunk.length;
    if (source.text.length > SHORT_WINDOW && this.#waitingLength < source.text.length / 4) return;
    source.append(this.#waiting);
    [this.#waiting, this.#waitingLength] = [[], 0];
    this.#offset = tokenize(this.#parsing, this.#offset, false);
  }

  /** Lets go of the text before an offset, by default of all that is read. */
  release(offset: number = this.#offset): void {
    const { source, builder } = this.#parsing;
    const open: number[] = [];
    for (let node = builder.current; node.kind === 'element'; node = node.parent) {
      if (node.offset >= offset) continue;
      open.push(node.offset);
      for (const attribute of node.attributes) open.push(attribute.offset);
    }
    source.release(offset, open);
    if (source.text.length > source.limits.size) throw source.pastLimit('size', source.start);
  }

  end(): XmlDocument {
    const { source } = this.#parsing;
    source.append(this.#waiting);
    return finishParsing(this.#parsing, this.#offset);
  }
}

function startParsing(options: XmlOptions, whole: boolean, watcher?: TreeWatcher): Parsing {
  const { file, limits, lenient = false } = options;
  const source = new SourceWindow(file, limits, whole);
  const builder = new TreeBuilder(source, lenient, watcher);
  const references = new References(source, lenient);
  return { source, builder, references, lenient, declarationOffset: 0, hasDoctype: false };
}

/** Reads the whole tokens from an offset on, a stretch at a time. Gives the offset after them. */
function tokenize(parsing: Parsing, from: number, last: boolean): number {
  const { source } = parsing;
  let offset = from;
  let length = STRETCH;
  for (;;) {
    const index = offset - source.start;
    const text = source.text.slice(index, index + length);
    const isRest = index + length >= source.text.length;
    const read = withCodeUnits(text, (codes) =>
      new Tokenizer(parsing, new Stretch(source, text, codes, offset)).read(last && isRest),
    );
    offset += read;
    if (isRest) return offset;
    length = read === 0 ? 2 * length : STRETCH;
  }
}

function finishParsing(parsing: Parsing, from: number): XmlDocument {
  const { source, builder } = parsing;
  const end = tokenize(parsing, from, true);
  const open = builder.current;
  if (open.kind === 'element') {
    const { line } = source.locate(open.offset);
    const message = `The document ends while <${open.name.qualified}> from line ${line} is still open. Is it cut short?`;
    throw source.malformed(end, message);
  }
  if (!builder.hasRoot) throw source.malformed(end, 'This is not XML: it holds no element.');
  return builder.finish();
}

const idle = startParsing({ limits: DEFAULT_LIMITS }, true);
keepShapes(idle, new Tokenizer(idle, new Stretch(idle.source, '', new Uint16Array(1), 0)));
