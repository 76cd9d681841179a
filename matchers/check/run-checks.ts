import { toCurl } from './curl.ts';
import { counted } from './format-report.ts';
import type { CheckFailure, CheckName, CheckReport, CheckResult } from './report.ts';
import type { Rig } from './rig/rig.ts';
import { Distiller, type Distinct } from './shrinking/distiller.ts';
import { concurrency } from './suites/concurrency.ts';
import { invalidRequests } from './suites/invalid-requests.ts';
import { BASIC_CHECKS, wholeFinding } from './suites/judge.ts';
import { spelling } from './suites/spelling.ts';
import type { Examination, Plan, Suite } from './suites/suite.ts';
import { generatedStages } from './suites/trials.ts';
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

interface SuiteRun {
  readonly cases: number;
  readonly notes: readonly string[];
  readonly failures: readonly CheckFailure[];
  /** What to report if no case could be judged and nothing else fails: that is no pass. */
  readonly vacuity?: CheckFailure | undefined;
  /** Whether the service stopped answering, so that each further request might wait as long. */
  readonly stalled: boolean;
}

/** Runs the chosen checks, one request at a time. */
export async function runChecks(rig: Rig): Promise<CheckReport> {
  const { checks, seed } = rig.settings;
  const runs = new Map<CheckName, SuiteRun>();
  let stalled = false;
  for (const [served, plan] of SUITES) {
    const names = served.filter((name) => checks.includes(name));
    if (names[0] === undefined) continue;
    const suite: Plan = stalled ? 'the service stopped answering' : await plan(rig);
    const run: SuiteRun =
      typeof suite === 'string'
        ? { cases: 0, notes: [suite], failures: [], stalled }
        : await runSuite(suite, names[0], rig);
    stalled = run.stalled;
    for (const name of names) runs.set(name, run);
  }
  const found = [...runs.values()].some(({ failures }) => failures.length > 0);
  const outcomes = checks.map((name) => {
    const { cases = 0, notes = [], failures = [], vacuity } = runs.get(name) ?? {};
    const own = (found || vacuity === undefined ? failures : [vacuity]).filter(
      ({ check }) => check === name,
    );
    const status: CheckResult['status'] =
      own.length > 0 ? 'failed' : cases > 0 ? 'passed' : 'skipped';
    return { result: { name, status, cases, notes }, own };
  });
  const failures = outcomes.flatMap(({ own }) => own);
  return {
    passed: failures.length === 0,
    seed,
    checks: outcomes.map(({ result }) => result),
    failures,
  };
}

async function runSuite(suite: Suite, name: CheckName, { settings }: Rig): Promise<SuiteRun> {
  const examinations: Examination[] = [];
  let stalled = false;
  for (const trial of suite.trials) {
    settings.onProgress?.(name, examinations.length, suite.trials.length);
    const examination = await suite.examine(trial);
    examinations.push(examination);
    stalled = examination.exchange.outcome.kind === 'timeout';
    if (stalled) break;
  }
  const distinct = await new Distiller(
    suite,
    generatedStages(settings.relay),
    examinations,
  ).distil();
  const overall = (stalled ? [] : (suite.review?.(examinations) ?? [])).flatMap((examination) =>
    examination.findings.map((finding) => ({ finding, examination, alsoAt: [] })),
  );
  const undecided = examinations.flatMap((examination) => examination.undecided ?? []);
  const untried = suite.trials.length - examinations.length;
  const secrets = Object.keys(settings.headers);
  const last = examinations.at(-1);
  const isVacuous =
    last?.undecided !== undefined && (stalled || undecided.length === examinations.length);
  const message = `The check could not be made, as ${last?.undecided}.`;
  const finding = wholeFinding(name, 'service.response', 'vacuous', message);
  return {
    cases: examinations.length - undecided.length,
    notes: [
      ...(undecided.length > 0
        ? [`${counted(undecided.length, 'case')} not judged, as ${undecided[0]}`]
        : []),
      ...(untried > 0 ? [`${untried} not tried after a timeout`] : []),
    ],
    failures: [...overall, ...distinct].map((found) => toFailure(found, secrets)),
    vacuity: isVacuous ? toFailure({ finding, examination: last, alsoAt: [] }, secrets) : undefined,
    stalled,
  };
}

function toFailure(
  { finding, examination, alsoAt }: Distinct,
  secrets: readonly string[],
): CheckFailure {
  const { check, stage, field, message } = finding;
  const { log, request } = examination.exchange;
  return { check, stage, field, message, alsoAt, messages: log, curl: toCurl(request, secrets) };
}
