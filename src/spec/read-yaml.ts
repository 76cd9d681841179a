import {
  type Alias,
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLError,
  type YAMLMap,
} from 'yaml';
import { type Locator, locator } from '../text/position.ts';
import { quote } from '../text/quote.ts';
import { type Place, type Problem, SpecError } from './errors.ts';
import { type Limits, limitProblem } from './limits.ts';
import type { SpecEntry, SpecMap, SpecNode, SpecScalar } from './spec-node.ts';
import { suggest } from './suggestion.ts';

/** What reading YAML needs besides the text. */
export interface YamlContext {
  readonly file: string | undefined;
  readonly limits: Limits;
  /** Told of a key that stands twice in a map. The later one is kept. */
  readonly onDuplicateKey: (problem: Problem) => void;
}

// What YAML costs to parse, in nodes of XML. A long text is built piece by piece.
const COST = { token: 4, character: 0.5 };
const MAX_SYNTAX_ERRORS = 100;

const REMEDIES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: ' Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: ' Check the indentation, and put a value that holds ": " in quotes.',
  UNEXPECTED_TOKEN:
    ' Inside { } or [ ], put a value that holds brackets or commas in single quotes.',
  MULTILINE_IMPLICIT_KEY:
    ' This line is no "key: value". Remove it, or put a colon and an ordinary space after its key.',
  BAD_SCALAR_START: ' Put the value in quotes.',
  BAD_DQ_ESCAPE: ' Use single quotes around a value that holds backslashes.',
};

/** Parses one YAML document into nodes that know their places. Throws `SpecError`. */
export function readYaml(source: string, context: YamlContext): SpecNode {
  const text = source.replace(/\r(?!\n)/g, '\n');
  const locate = locator(text, context.file);
  const documents = compose(text, locate, context.limits);
  const problems = documents
    .flatMap(({ errors }) => errors)
    .slice(0, MAX_SYNTAX_ERRORS)
    .map((error) => syntax(error, locate));
  const [root, second] = documents.flatMap(({ contents }) =>
    contents === null || (isScalar(contents) && contents.source === '') ? [] : [contents],
  );
  if (second !== undefined) {
    const message = 'A spec is one YAML document, and a second starts here. Give it its own file.';
    problems.push({ code: 'malformed-yaml', message, ...locate(second.range[0]) });
  }
  // One slip often sets off several errors on its line.
  const distinct = problems.filter(({ line }, index) => line !== problems[index - 1]?.line);
  if (distinct.length > 0) throw new SpecError(distinct);
  return new Resolver(locate, context).resolve(root ?? null, { file: context.file });
}

function compose(text: string, locate: Locator, limits: Limits): Document.Parsed[] {
  // The library makes an Error of each slip, and their stacks would fill the memory.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const composer = new Composer({ uniqueKeys: false });
    return [...composer.compose(tokens(text, locate, limits), true, text.length)];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

// Depth is checked token by token, because composing a deep document would exhaust the stack.
function* tokens(text: string, locate: Locator, limits: Limits): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    count += Math.max(COST.token, lexeme.length * COST.character);
    const past =
      parser.stack.length > limits.depth + 2 ? 'depth' : count > limits.nodes ? 'nodes' : '';
    if (past !== '')
      throw new SpecError(limitProblem(past, limits, 'The spec', locate(parser.offset)));
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

function syntax({ code, message, pos }: YAMLError, locate: Locator): Problem {
  return {
    code: 'malformed-yaml',
    message: `This is not valid YAML: ${message}.${REMEDIES[code] ?? ''}`,
    ...locate(pos[0], pos[1] - pos[0]),
  };
}

/** Resolves aliases and merge keys in one pass. An anchored node is built once and shared. */
class Resolver {
  readonly #anchors = new Map<string, { node: SpecNode; size: number; height: number }>();
  readonly #locate: Locator;
  readonly #context: YamlContext;
  #written = 0;
  #aliased = 0;
  #depth = 0;
  #deepest = 0;

  constructor(locate: Locator, context: YamlContext) {
    this.#locate = locate;
    this.#context = context;
  }

  resolve(source: ParsedNode | null, fallback: Place): SpecNode {
    if (source === null || (isScalar(source) && source.range[0] === source.range[1])) {
      return { kind: 'scalar', value: null, text: '', quoted: false, place: fallback };
    }
    const place = this.#locate(source.range[0], source.range[1] - source.range[0]);
    if (isAlias(source)) return this.#alias(source, place);
    const [sizeBefore, deepestBefore] = [this.#written++ + this.#aliased, this.#deepest];
    this.#deepest = ++this.#depth;
    const node = this.#build(source, place);
    const height = this.#deepest - --this.#depth;
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    if (source.anchor !== undefined) {
      const size = this.#written + this.#aliased - sizeBefore;
      this.#anchors.set(source.anchor, { node, size, height });
    }
    return node;
  }

  #build(source: Exclude<ParsedNode, Alias.Parsed>, place: Place): SpecNode {
    if (isMap(source)) return this.#map(source, place);
    if (isSeq(source)) {
      return { kind: 'list', items: source.items.map((item) => this.resolve(item, place)), place };
    }
    const { value, source: text, type, tag } = source;
    const plain = value === null || typeof value === 'number' || typeof value === 'boolean';
    return {
      kind: 'scalar',
      value: plain ? value : text,
      text,
      quoted: type !== 'PLAIN',
      tag,
      place,
    };
  }

  #alias({ source: name }: Alias, place: Place): SpecNode {
    const anchored = this.#anchors.get(name);
    if (anchored === undefined) {
      const message = `No anchor ${quote(name)} is complete before this alias.${suggest(name, this.#anchors.keys())}`;
      throw new SpecError({ code: 'malformed-yaml', message, ...place });
    }
    const { limits } = this.#context;
    this.#aliased += anchored.size;
    this.#deepest = Math.max(this.#deepest, this.#depth + anchored.height);
    const past =
      this.#aliased > limits.aliases ? 'aliases' : this.#deepest > limits.depth + 1 ? 'depth' : '';
    if (past !== '') throw new SpecError(limitProblem(past, limits, 'The spec', place));
    return anchored.node;
  }

  #map(source: YAMLMap.Parsed, place: Place): SpecMap {
    const entries = new Map<string, SpecEntry>();
    const written = new Set<string>();
    for (const pair of source.items) {
      const key = this.#key(pair.key, place);
      const value = this.resolve(pair.value, key.place);
      if (key.text === '<<' && !key.quoted) {
        for (const merged of value.kind === 'list' ? value.items : [value]) merge(entries, merged);
        continue;
      }
      if (written.has(key.text)) {
        const message = `The key ${quote(key.text)} stands twice in this map. Remove or rename one.`;
        this.#context.onDuplicateKey({ code: 'conflict', message, ...key.place });
      }
      written.add(key.text);
      entries.set(key.text, { key, value });
    }
    return { kind: 'map', entries, place };
  }

  #key(source: ParsedNode | null, fallback: Place): SpecScalar {
    const key = this.resolve(source, fallback);
    if (key.kind === 'scalar') return key;
    const message = `A key must be text, not a ${key.kind}. Put it in quotes.`;
    throw new SpecError({ code: 'malformed-yaml', message, ...key.place });
  }
}

function merge(entries: Map<string, SpecEntry>, merged: SpecNode): void {
  if (merged.kind !== 'map') {
    const message = 'A merge key (<<) takes a map or a list of maps.';
    throw new SpecError({ code: 'malformed-yaml', message, ...merged.place });
  }
  for (const [name, entry] of merged.entries) if (!entries.has(name)) entries.set(name, entry);
}
