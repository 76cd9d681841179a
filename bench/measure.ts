import { styleText } from 'node:util';

// V8 takes about a second to optimise a job and to size the heap for it.
const WARM_UP_MS = 1000;
// A single short run would end before its garbage is collected, and so not pay for it.
const ROUND_MS = 200;

/**
 * The median milliseconds of a run of each job. They take turns, so that a busy machine slows all
 * alike. No collection is forced between turns: it makes V8 drop optimised code, of some jobs more
 * than of others.
 */
export async function race<Name extends string>(
  jobs: Readonly<Record<Name, () => unknown>>,
  rounds = 7,
): Promise<Record<Name, number>> {
  const runs = Object.entries<() => unknown>(jobs).map(([name, job]) => ({
    name,
    job,
    times: [] as number[],
  }));
  for (const { job } of runs) await meanTime(job, WARM_UP_MS);
  for (let round = 0; round < rounds; round++) {
    for (const { job, times } of runs) times.push(await meanTime(job, ROUND_MS));
  }
  const medians = runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[rounds >> 1]]);
  return Object.fromEntries(medians);
}

/** Repeats a job for at least `duration`, and gives the milliseconds that a run took. */
async function meanTime(job: () => unknown, duration: number): Promise<number> {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    await job();
    const elapsed = performance.now() - start;
    if (elapsed >= duration) return elapsed / runs;
  }
}

/** Prints a ratio beside its target. */
export function report(
  label: string,
  ratio: number,
  target: { readonly atMost: number } | { readonly atLeast: number },
  detail = '',
): void {
  const met = 'atMost' in target ? ratio <= target.atMost : ratio >= target.atLeast;
  const goal = 'atMost' in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`;
  const verdict = met ? styleText('green', 'met') : styleText('red', 'MISSED');
  console.log(`${label}: ${ratio.toFixed(2)} (${goal}: ${verdict})  ${detail}`.trimEnd());
}
