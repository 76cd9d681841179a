import { toCurl } from './curl.ts';
import { counted } from './format-report.ts';
import type { Settings } from './options.ts';
import type { CheckFailure, CheckName } from './report.ts';
import type { Exchange } from './rig/exchange.ts';
import { ServiceGone } from './rig/rig.ts';
import { Distiller } from './shrinking/distiller.ts';
import { judge, wholeFinding } from './suites/judge.ts';
import type { Examination, Finding, Suite } from './suites/suite.ts';
import { generatedStages } from './suites/trials.ts';

/** How a suite went. */
export interface SuiteRun {
  readonly cases: number;
  readonly notes: readonly string[];
  readonly failures: readonly CheckFailure[];
  /** Why it is no pass, should no suite have a failure that explains its unjudged cases. */
  readonly doubt: CheckFailure | undefined;
  /** Whether the service stopped answering, so that each further request might wait as long. */
  readonly stalled: boolean;
}

/** Why all that follows a stalled run is left out. */
export const STALLED = 'the service stopped answering';

/** The run of a suite that was left out. */
export function skipped(reason: string): SuiteRun {
  return { cases: 0, notes: [reason], failures: [], doubt: undefined, stalled: false };
}

/** Examines every trial, and shrinks what fails. `name` is the first check that the suite serves. */
export async function runSuite(
  suite: Suite,
  name: CheckName,
  settings: Settings,
): Promise<SuiteRun> {
  try {
    return await examineAll(suite, name, settings);
  } catch (error) {
    if (!(error instanceof ServiceGone)) throw error;
    const finding = wholeFinding(name, 'service.response', 'gone', error.message);
    const failures = [toFailure(finding, error.exchange, settings)];
    return { ...skipped(STALLED), failures, stalled: true };
  }
}

async function examineAll(suite: Suite, name: CheckName, settings: Settings): Promise<SuiteRun> {
  const examinations: Examination[] = [];
  for (const trial of suite.trials) {
    settings.onProgress?.(name, examinations.length, suite.trials.length);
    examinations.push(await suite.examine(trial));
    if (hasStalled(examinations)) break;
  }
  const stalled = hasStalled(examinations);
  const overall = stalled ? [] : (suite.review?.(examinations) ?? []);
  const distinct = await new Distiller(
    suite,
    generatedStages(settings.relay),
    examinations,
  ).distil();
  const undecided = examinations.flatMap((examination) => examination.undecided ?? []);
  const untried = suite.trials.length - examinations.length;
  return {
    cases: examinations.length - undecided.length,
    notes: [
      ...(undecided.length > 0
        ? [`${counted(undecided.length, 'case')} not judged, as ${undecided[0]}`]
        : []),
      ...(untried > 0 ? [`${untried} not tried after a timeout`] : []),
    ],
    failures: [
      ...overall.flatMap(({ findings, exchange }) =>
        findings.map((finding) => toFailure(finding, exchange, settings)),
      ),
      ...distinct.map(({ finding, examination, alsoAt }) => ({
        ...toFailure(finding, examination.exchange, settings),
        alsoAt,
      })),
    ],
    doubt: lapseIn(examinations, settings) ?? vacuityOf(examinations, name, settings),
    stalled,
  };
}

function hasStalled(examinations: readonly Examination[]): boolean {
  return examinations.at(-1)?.exchange.outcome.kind === 'timeout';
}

/** A valid request that went wrong on the side, in a way that the valid requests may have missed. */
function lapseIn(
  examinations: readonly Examination[],
  settings: Settings,
): CheckFailure | undefined {
  for (const { lapse } of examinations) {
    const [finding] = lapse === undefined ? [] : judge(lapse, settings.checks);
    if (lapse !== undefined && finding !== undefined) return toFailure(finding, lapse, settings);
  }
  return undefined;
}

/** A check that has judged nothing, or was cut short, has not passed. */
function vacuityOf(
  examinations: readonly Examination[],
  name: CheckName,
  settings: Settings,
): CheckFailure | undefined {
  const last = examinations.at(-1);
  const judged = examinations.some(({ undecided }) => undecided === undefined);
  if (last?.undecided === undefined || (judged && !hasStalled(examinations))) return undefined;
  const message = `The check could not be made, as ${last.undecided}.`;
  return toFailure(
    wholeFinding(name, 'service.response', 'vacuous', message),
    last.exchange,
    settings,
  );
}

function toFailure(
  { check, stage, field, message }: Finding,
  { log, request }: Exchange,
  { headers }: Settings,
): CheckFailure {
  const curl = toCurl(request, Object.keys(headers));
  return { check, stage, field, message, alsoAt: [], messages: log, curl };
}
