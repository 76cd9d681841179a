import { styleText } from 'node:util';

/** The median milliseconds of each job. They take turns, so that a busy machine slows all alike. */
export async function race<Name extends string>(
  jobs: Readonly<Record<Name, () => unknown>>,
  rounds = 7,
): Promise<Record<Name, number>> {
  const runs = Object.entries<() => unknown>(jobs).map(([name, job]) => ({
    name,
    job,
    times: [] as number[],
  }));
  for (const { job } of runs) await job();
  for (let round = 0; round < rounds; round++) {
    for (const { job, times } of runs) {
      globalThis.gc?.();
      const start = performance.now();
      await job();
      times.push(performance.now() - start);
    }
  }
  const medians = runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[rounds >> 1]]);
  return Object.fromEntries(medians);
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
