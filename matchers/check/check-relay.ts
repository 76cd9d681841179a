import { assertRelay } from '../../src/relay/assert-relay.ts';
import type { Endpoints } from '../../src/relay/model.ts';
import { CheckFailedError } from './format-report.ts';
import { type CheckOptions, resolveSettings } from './options.ts';
import type { CheckReport } from './report.ts';
import { withRig } from './rig/set-up.ts';
import { runChecks } from './run-checks.ts';

// Checks take turns, since each takes over the process's calls to its upstreams.
let previous: Promise<unknown> = Promise.resolve();

/**
 * Property-tests a service while playing its upstreams. It resolves with the report if all is well,
 * and else rejects with a `CheckFailedError`, whose message is the report.
 */
export async function checkRelay(
  relay: Endpoints,
  options: CheckOptions = {},
): Promise<CheckReport> {
  assertRelay(relay);
  const settings = resolveSettings(relay, options);
  const turn = previous.then(() => withRig(settings, runChecks));
  previous = turn.catch(() => {});
  const report = await turn;
  if (!report.passed) throw new CheckFailedError(report);
  return report;
}
