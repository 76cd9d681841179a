import { invalidOption } from '../../src/spec/options.ts';
import type { CheckName, CheckReport, CheckResult } from './report.ts';
import type { Rig } from './rig/rig.ts';
import { runSuite, STALLED, type SuiteRun, skipped } from './run-suite.ts';
import { concurrency } from './suites/concurrency.ts';
import { invalidRequests } from './suites/invalid-requests.ts';
import { BASIC_CHECKS } from './suites/judge.ts';
import { spelling } from './suites/spelling.ts';
import type { Plan } from './suites/suite.ts';
import { upstreamFaults } from './suites/upstream-faults.ts';
import { validRequests } from './suites/valid-requests.ts';

// Faults are last: they trip circuit breakers, and leave retries behind.
const SUITES: readonly (readonly [readonly CheckName[], (rig: Rig) => Promise<Plan>])[] = [
  [BASIC_CHECKS, validRequests],
  [['spelling'], spelling],
  [['invalid-requests'], invalidRequests],
  [['concurrency'], concurrency],
  [['upstream-faults'], upstreamFaults],
];

/** Runs the chosen checks, one request at a time. */
export async function runChecks(rig: Rig): Promise<CheckReport> {
  const { checks, seed } = rig.settings;
  const runs: (SuiteRun & { readonly names: readonly CheckName[] })[] = [];
  for (const [served, plan] of SUITES) {
    const names = served.filter((name) => checks.includes(name));
    if (names[0] === undefined) continue;
    const suite = runs.some(({ stalled }) => stalled) ? STALLED : await plan(rig);
    const run =
      typeof suite === 'string' ? skipped(suite) : await runSuite(suite, names[0], rig.settings);
    runs.push({ ...run, names });
  }
  const found = runs.flatMap(({ failures }) => failures);
  const all = found.length > 0 ? found : runs.flatMap(({ doubt }) => doubt ?? []);
  const failures = checks.flatMap((name) => all.filter(({ check }) => check === name));
  const results = checks.map((name): CheckResult => {
    const { cases = 0, notes = [] } = runs.find(({ names }) => names.includes(name)) ?? {};
    const failed = failures.some(({ check }) => check === name);
    return { name, status: failed ? 'failed' : cases > 0 ? 'passed' : 'skipped', cases, notes };
  });
  if (results.every(({ status }) => status === 'skipped')) {
    const reasons = results.map(({ name, notes }) => `${name}, as ${notes.join('; ')}`);
    throw invalidOption(`None of the chosen checks applies: ${reasons.join('; ')}.`);
  }
  return { passed: failures.length === 0, seed, checks: results, failures };
}
