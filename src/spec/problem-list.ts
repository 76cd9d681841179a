import type { Problem } from './errors.ts';

// Nobody reads more, and a large file of the wrong kind would fill the memory with them.
const MAX_PROBLEMS = 1000;

/** Problems, each once: what is aliased or inherited is read, and so reported, more than once. */
export class ProblemList {
  readonly #distinct = new Map<string, Problem>();

  add(problem: Problem): void {
    if (this.#distinct.size > MAX_PROBLEMS) return;
    const { file, line, column, excerpt, message } = problem;
    this.#distinct.set(`${file}:${line}:${column} ${excerpt} ${message}`, problem);
  }

  /** By file and line. If there were too many, the last one says so. */
  inOrder(): Problem[] {
    const problems = [...this.#distinct.values()].slice(0, MAX_PROBLEMS);
    const files = [...new Set(problems.map(({ file }) => file))];
    problems.sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
    );
    if (this.#distinct.size <= MAX_PROBLEMS) return problems;
    return [...problems, { code: 'limit-exceeded', message: 'Further problems are not listed.' }];
  }
}
