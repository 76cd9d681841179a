import type { Exchange, Trial } from '../rig/exchange.ts';
import type { Rig } from '../rig/rig.ts';
import { judge, wholeFinding } from './judge.ts';
import type { Examination, Plan } from './suite.ts';
import { ordinaryTrial } from './trials.ts';

const ROUNDS = 3;
const AT_ONCE = 8;

/** Different requests at the same moment, whose upstream calls are held and answered in reverse. */
export async function concurrency(rig: Rig): Promise<Plan> {
  const trials = Array.from({ length: ROUNDS }, (_, round): Trial => {
    const member = (index: number): Trial =>
      ordinaryTrial(rig.settings, 'together', round * AT_ONCE + index);
    return {
      ...member(0),
      companions: Array.from({ length: AT_ONCE - 1 }, (_, index) => member(index + 1)),
    };
  });
  return { trials, examine: (trial) => examine(rig, trial) };
}

async function examine(rig: Rig, trial: Trial): Promise<Examination> {
  const together = await rig.run(trial);

  let lapse: Exchange | undefined;
  for (const exchange of together) {
    if (exchange.unplayable !== undefined) continue;
    const [finding] = judge(exchange);
    const surplus =
      exchange.certain && together.some((other) => callsOf(other) < callsOf(exchange));
    if (finding === undefined && !surplus) continue;
    const [alone] = await rig.run({ ...exchange.trial, companions: undefined });
    if (judge(alone).length > 0) {
      lapse = alone;
      if (alone.outcome.kind === 'timeout') break;
      continue;
    }
    // A cache may spare the second run its calls, so only a run that makes some can be compared.
    if (finding === undefined && (callsOf(alone) === 0 || callsOf(alone) >= callsOf(exchange)))
      continue;
    const detail =
      finding?.message ??
      `Its values went upstream in ${callsOf(exchange)} calls, not ${callsOf(alone)}.`;
    const message = `A request that is handled well alone is not when ${together.length} are sent at once. ${detail}`;
    const found = wholeFinding(
      'concurrency',
      finding?.stage ?? 'service.request',
      'mixed',
      message,
    );
    return { trial, exchange, findings: [{ ...found, field: finding?.field ?? '' }] };
  }
  const undecided = lapse && 'a request fails on its own too';
  return { trial, exchange: lapse ?? together[0], findings: [], undecided, lapse };
}

function callsOf({ sendings }: Exchange): number {
  return sendings.filter(({ side }) => side === 'request').length;
}
