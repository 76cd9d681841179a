import { formatProblem, type Problem } from './errors.ts';

/** Receives what is worth knowing but does not stop the work. */
export type WarningHandler = (warning: Problem) => void;

/** The option of every function that can warn. */
export interface WarningOptions {
  /** By default each distinct warning is emitted once, as a process warning. */
  readonly onWarning?: WarningHandler | undefined;
}

// Bounded, because a warning may quote a value and a stream has no end of those.
const MAX_REMEMBERED = 100;

/** A handler that passes the text of each distinct warning to `print`, up to a hundred of them. */
export function distinctWarnings(print: (text: string) => void): WarningHandler {
  const seen = new Set<string>();
  return (warning) => {
    if (seen.size > MAX_REMEMBERED) return;
    const text = formatProblem(warning);
    if (seen.has(text)) return;
    seen.add(text);
    print(seen.size > MAX_REMEMBERED ? 'Further warnings are not shown.' : text);
  };
}

/** The handler to use where the caller gave none. */
export const emitWarning: WarningHandler = distinctWarnings((text) =>
  process.emitWarning(text, 'SpecimenWarning'),
);
