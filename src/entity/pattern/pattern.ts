import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { messageOf, SpecError } from '../../spec/errors.ts';
import { quote } from '../../text/quote.ts';
import { toJavaScriptSyntax } from '../../text/ruby-pattern.ts';
import { spellOutCases } from './ignore-case.ts';

/** A user's regular expression. It is a search; its anchors mean the ends of the whole value. */
export interface Pattern {
  /** As it was written. */
  readonly source: string;
  /** The same in JavaScript's syntax with the `u` flag, with `.`, `\d`, `\w` and `\s` spelt out. */
  readonly ast: AST.Pattern;
  readonly regex: RegExp;
}

const IGNORE_CASE = '(?i)';
const MAX_LENGTH = 2000;
// The newest syntax that Node 20 runs.
const parser = new RegExpParser({ ecmaVersion: 2023 });

/** Parses a pattern in Ruby's or JavaScript's syntax. Throws a `SpecError` without a place. */
export function parsePattern(source: string): Pattern {
  try {
    if (source.length > MAX_LENGTH)
      throw new SyntaxError(`It is longer than ${MAX_LENGTH} characters`);
    const ignoresCase = source.startsWith(IGNORE_CASE);
    const written = parse(toJavaScriptSyntax(source.slice(ignoresCase ? IGNORE_CASE.length : 0)));
    const ast = ignoresCase ? parse(spellOutCases(written)) : written;
    return { source, ast, regex: new RegExp(ast.raw, 'u') };
  } catch (cause) {
    const reason = messageOf(cause).replace(/^Invalid regular expression: \/.*\/u: /s, '');
    const message = `The pattern ${quote(source)} cannot be read: ${reason}.`;
    throw new SpecError({ code: 'invalid-pattern', message }, { cause });
  }
}

function parse(source: string): AST.Pattern {
  return parser.parsePattern(source, 0, source.length, { unicode: true });
}
