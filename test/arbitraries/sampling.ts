// Only what fast-check 4 and 5 have in common.
import * as fc from 'fast-check';

export const sample = async (arbitrary, numRuns = 300, seed = 1) =>
  await fc.sample(arbitrary, { numRuns, seed });

/** What fast-check reports for a service that fails on some values. */
export async function shrunk(arbitrary, fails, seed = 1) {
  const failures = [];
  const property = fc.asyncProperty(arbitrary, async (value) => {
    if (!fails(value)) return true;
    failures.push(value);
    return false;
  });
  await fc.assert(property, { seed, numRuns: 1000 }).catch((error) => {
    if (failures.length === 0) throw error;
  });
  return failures.at(-1);
}

/** Fresh values, and those that are tried while one is shrunk along an irregular path. */
export async function withShrinkSteps(arbitrary, seed) {
  const steps = [];
  const fails = (value) => {
    if (steps.length === 30) return false;
    return steps.push(value) % 5 === 1;
  };
  await shrunk(arbitrary, fails, seed);
  return [...(await sample(arbitrary, 20, seed)), ...steps];
}
