/** The kind of a problem. Codes are stable; the wording of messages is not. */
export type ErrorCode =
  | 'unreadable-file'
  | 'unwritable-file'
  | 'bad-encoding'
  | 'limit-exceeded'
  | 'malformed-yaml'
  | 'unknown-key'
  | 'missing-key'
  | 'invalid-setting'
  | 'unknown-name'
  | 'conflict'
  | 'cycle'
  | 'invalid-pattern'
  | 'invalid-path'
  | 'invalid-expression'
  | 'invalid-option'
  | 'unsatisfiable'
  | 'unsupported'
  | 'missing-dependency'
  | 'plugin-failed'
  | 'malformed-xml'
  | 'malformed-csv'
  | 'malformed-json'
  | 'invalid-message'
  | 'missing-value'
  | 'wrong-type'
  | 'ambiguous-value'
  | 'lossy-value'
  | 'database-mismatch'
  | 'database-failed'
  | 'connection-failed'
  | 'check-failed';

/** Where a problem is, as far as that is known. Lines and columns count from 1. */
export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly field?: string | undefined;
  /** The offending line, with carets below it. */
  readonly excerpt?: string | undefined;
}

/** One error or warning: where it is, what was found and what to do. */
export interface Problem extends Place {
  readonly code: ErrorCode;
  readonly message: string;
}

/** `file:line:column`, or as much of it as is known. */
export function formatPlace({ file, line, column }: Place): string {
  if (line === undefined) return file ?? '';
  if (file === undefined) return `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  return `${file}:${line}${column === undefined ? '' : `:${column}`}`;
}

/** The problem as people read it: place, message, excerpt. */
export function formatProblem(problem: Problem): string {
  const place = formatPlace(problem);
  const headline = place === '' ? problem.message : `${place}  ${problem.message}`;
  return problem.excerpt === undefined ? headline : `${headline}\n${problem.excerpt}`;
}

/** The base of every error of the kit. `code` and the place are those of its first problem. */
export class SpecimenError extends Error {
  readonly code: ErrorCode;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly field: string | undefined;
  readonly problems: readonly Problem[];

  constructor(found: Problem | readonly Problem[], options?: ErrorOptions) {
    const problems = 'code' in found ? [found] : found;
    super(problems.map(formatProblem).join('\n'), options);
    const [first] = problems;
    if (first === undefined) throw new TypeError('An error needs at least one problem.');
    this.code = first.code;
    this.file = first.file;
    this.line = first.line;
    this.column = first.column;
    this.field = first.field;
    this.problems = problems;
  }
}

/** A spec or an option is wrong. The command exits with 2. */
export class SpecError extends SpecimenError {
  override readonly name = 'SpecError';
}

/** A document, a message or a database is not as its spec says. The command exits with 1. */
export class DataError extends SpecimenError {
  override readonly name = 'DataError';
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
