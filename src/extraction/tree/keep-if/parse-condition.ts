import { suggest } from '../../../spec/suggestion.ts';
import { quote } from '../../../text/quote.ts';
import { ARGUMENTS, COMPARISONS, type Condition, type MethodName } from './condition.ts';
import { syntaxError, type Token, tokenize } from './tokens.ts';

const MAX_DEPTH = 100;

const KEYWORDS: ReadonlyMap<string, boolean | null> = new Map([
  ['true', true],
  ['false', false],
  ['nil', null],
]);

/** Parses a `keep_if` of a block with these fields, by Ruby's precedence. Throws `SpecError`. */
export function parseCondition(source: string, fields: readonly string[]): Condition {
  return new Parser(source, fields).whole();
}

class Parser {
  readonly #source: string;
  readonly #fields: readonly string[];
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;

  constructor(source: string, fields: readonly string[]) {
    this.#source = source;
    this.#fields = fields;
    this.#tokens = tokenize(source);
  }

  whole(): Condition {
    const condition = this.#sentence();
    if (this.#next.kind !== 'end') this.#expected('an operator or the end');
    return condition;
  }

  get #next(): Token {
    return this.#tokens[this.#position] ?? { kind: 'end', text: '', at: this.#source.length };
  }

  // `and` and `or` bind equally, and more loosely than `&&` and `||`.
  #sentence(): Condition {
    const depth = this.#deeper();
    let left = this.#negation();
    for (let kind = this.#take('and', 'or'); kind; kind = this.#take('and', 'or')) {
      this.#deeper();
      left = { kind, operands: [left, this.#negation()] };
    }
    this.#depth = depth;
    return left;
  }

  #negation(): Condition {
    if (this.#take('not')) return this.#not(() => this.#negation());
    return this.#chain('or', '||', () => this.#chain('and', '&&', () => this.#comparison()));
  }

  #not(read: () => Condition): Condition {
    const depth = this.#deeper();
    const operand = read();
    this.#depth = depth;
    return { kind: 'not', operand };
  }

  #chain(kind: 'and' | 'or', sign: string, read: () => Condition): Condition {
    const first = read();
    const operands = [first];
    while (this.#take(sign)) operands.push(read());
    return operands.length === 1 ? first : { kind, operands };
  }

  #comparison(): Condition {
    const left = this.#unary();
    const operator = this.#take(...COMPARISONS);
    return operator ? { kind: 'compare', operator, left, right: this.#unary() } : left;
  }

  #unary(): Condition {
    if (this.#take('!')) return this.#not(() => this.#unary());
    const depth = this.#depth;
    let receiver = this.#primary();
    while (this.#take('.', '&.')) receiver = this.#call(receiver);
    this.#depth = depth;
    return receiver;
  }

  #call(receiver: Condition): Condition {
    this.#deeper();
    const { kind, text: method, at } = this.#next;
    if (kind !== 'name') this.#expected('a method');
    if (!isMethod(method)) {
      this.#fail(`Unknown method ${quote(method)}.${suggest(method, Object.keys(ARGUMENTS))}`);
    }
    this.#position++;
    const wanted = ARGUMENTS[method];
    // Ruby lets the brackets go: `kinds.include? 'card'`.
    const bare = (): Condition[] => (wanted === 'no' ? [] : [this.#unary()]);
    const args = this.#take('(') ? this.#items(')') : bare();
    const fits = { no: args.length === 0, one: args.length === 1, 'one or more': args.length > 0 };
    if (fits[wanted]) return { kind: 'call', method, receiver, args };
    const reason = `${quote(method)} takes ${wanted} argument${wanted === 'one' ? '' : 's'}.`;
    throw syntaxError(this.#source, at, reason);
  }

  #primary(): Condition {
    if (this.#take('[')) return { kind: 'list', items: this.#items(']') };
    if (this.#take('(')) {
      const inner = this.#sentence();
      return this.#take(')') ? inner : this.#expected('")"');
    }
    const value = this.#value(this.#next);
    this.#position++;
    return value;
  }

  #value({ kind, text }: Token): Condition {
    if (kind === 'number') return { kind: 'literal', value: Number(text.replaceAll('_', '')) };
    if (kind === 'string') return this.#quoted(text);
    if (kind === 'words') {
      const words = text.slice(3, -1).match(/\S+/g) ?? [];
      return { kind: 'list', items: words.map((word) => this.#quoted(word)) };
    }
    if (kind !== 'name') this.#expected('a value');
    if (this.#fields.includes(text)) return { kind: 'field', name: text, quoted: false };
    const value = KEYWORDS.get(text);
    if (value !== undefined) return { kind: 'literal', value };
    return this.#fail(
      `The block has no field ${quote(text)}.${suggest(text, this.#fields)} Put text in quotes.`,
    );
  }

  #quoted(text: string): Condition {
    return this.#fields.includes(text)
      ? { kind: 'field', name: text, quoted: true }
      : { kind: 'literal', value: text };
  }

  #items(close: string): Condition[] {
    const items: Condition[] = [];
    while (!this.#take(close)) {
      items.push(this.#sentence());
      if (!this.#take(',') && this.#next.text !== close) this.#expected(`"," or "${close}"`);
    }
    return items;
  }

  #take<Text extends string>(...texts: readonly Text[]): Text | undefined {
    const { kind, text } = this.#next;
    const found = kind === 'string' ? undefined : texts.find((wanted) => wanted === text);
    if (found !== undefined) this.#position++;
    return found;
  }

  /** Goes one level down, and gives the level to come back to. */
  #deeper(): number {
    if (this.#depth >= MAX_DEPTH) this.#fail(`It nests more than ${MAX_DEPTH} levels deep.`);
    return this.#depth++;
  }

  #expected(what: string): never {
    const { kind, text } = this.#next;
    return this.#fail(`Expected ${what}, found ${kind === 'end' ? 'the end' : quote(text)}.`);
  }

  #fail(reason: string): never {
    throw syntaxError(this.#source, this.#next.at, reason);
  }
}

function isMethod(name: string): name is MethodName {
  return Object.hasOwn(ARGUMENTS, name);
}
