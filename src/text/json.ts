import { printParseErrorCode, visit } from 'jsonc-parser';
import { DataError } from '../spec/errors.ts';
import { type Limits, limitProblem } from '../spec/limits.ts';
import { setOwn } from './own-key.ts';
import { locator } from './position.ts';
import { quote } from './quote.ts';

/** How JSON is read. */
export interface JsonOptions {
  readonly limits: Limits;
  readonly file?: string | undefined;
  /** Makes the value of a numeral, which `JSON.parse` would round without a word. */
  readonly number: (numeral: string) => unknown;
  /** Told where each value stands. For a key's value that is the key. */
  readonly onValue?: (steps: readonly (string | number)[], offset: number, length: number) => void;
}

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is no value; text and keys need double quotes',
  PropertyNameExpected: 'a key in double quotes is expected (is there a comma too many?)',
  ValueExpected: 'a value is expected',
  InvalidCommentToken: 'JSON has no comments',
  EndOfFileExpected: 'more follows the first value',
  InvalidCharacter: 'a control character in a string must be escaped',
};

/** Parses strict JSON. Unlike `JSON.parse` it names the line of a fault, and refuses a repeated key. */
export function parseJson(text: string, { limits, file, number, onValue }: JsonOptions): unknown {
  if (text.length > limits.size)
    throw new DataError(limitProblem('size', limits, 'The document', { file }));
  const locate = locator(text, file);
  const refuse = (cause: string, offset: number, length: number): never => {
    throw new DataError({
      code: 'malformed-json',
      message: `This is not valid JSON: ${cause}.`,
      ...locate(offset, length),
    });
  };
  if (text.trim() === '') refuse('it is empty', 0, 1);
  const result: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [result];
  let [key, count] = ['', 0];

  const add = (
    value: unknown,
    offset: number,
    length: number,
    path: () => (string | number)[],
  ): void => {
    const past = open.length > limits.depth + 1 ? 'depth' : ++count > limits.nodes ? 'nodes' : '';
    if (past !== '')
      throw new DataError(limitProblem(past, limits, 'The document', locate(offset)));
    const parent = open.at(-1) ?? result;
    if (Array.isArray(parent)) {
      parent.push(value);
      onValue?.(path(), offset, length);
    } else {
      setOwn(parent, key, value);
    }
  };
  const begin =
    (create: () => unknown[] | Record<string, unknown>) =>
    (
      offset: number,
      length: number,
      _line: number,
      _column: number,
      path: () => (string | number)[],
    ): void => {
      const container = create();
      add(container, offset, length, path);
      open.push(container);
    };

  visit(
    text,
    {
      onObjectBegin: begin(() => ({})),
      onArrayBegin: begin(() => []),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name, offset, length, _line, _column, path) {
        if (Object.hasOwn(open.at(-1) ?? {}, name))
          refuse(`the key ${quote(name)} stands twice`, offset, length);
        key = name;
        onValue?.([...path(), name], offset, length);
      },
      onLiteralValue(value, offset, length, _line, _column, path) {
        add(
          typeof value === 'number' ? number(text.slice(offset, offset + length)) : value,
          offset,
          length,
          path,
        );
      },
      onError(code, offset, length) {
        const name = printParseErrorCode(code);
        refuse(CAUSES[name] ?? name.replace(/\B[A-Z]/g, ' $&').toLowerCase(), offset, length);
      },
    },
    { disallowComments: true },
  );
  return result[0];
}
