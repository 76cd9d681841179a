import type { Finding, Steps } from '../violation.ts';

/** Where something starts in a text, and how long it is. */
export type Span = readonly [offset: number, length: number];

interface Branch {
  span?: Span;
  readonly below: Map<string | number, Branch>;
}

/** Keeps the spans of the values on the way to some findings, and passes over all others. */
export class Spans {
  readonly #root: Branch = { below: new Map() };

  constructor(findings: readonly Finding[]) {
    for (const { steps } of findings) {
      let branch = this.#root;
      for (const step of steps) {
        const next = branch.below.get(step) ?? { below: new Map() };
        branch.below.set(step, next);
        branch = next;
      }
    }
  }

  /** Gives false for a value that neither has a finding nor holds one. */
  note(steps: Steps, span: Span): boolean {
    let branch: Branch | undefined = this.#root;
    for (const step of steps) branch = branch?.below.get(step);
    if (branch !== undefined) branch.span = span;
    return branch !== undefined;
  }

  /** The span of the value that steps lead to, or of the nearest that holds it. */
  nearest(steps: Steps): Span | undefined {
    let branch: Branch | undefined = this.#root;
    let { span } = branch;
    for (const step of steps) {
      branch = branch?.below.get(step);
      span = branch?.span ?? span;
    }
    return span;
  }
}
