import { type Fault, obstacleTo } from '../../../generators/handlers/faults.ts';
import { quote } from '../../../src/text/quote.ts';
import type { Exchange, Trial } from '../rig/exchange.ts';
import type { Rig } from '../rig/rig.ts';
import { describeOutcome, wholeFinding } from './judge.ts';
import type { Examination, Finding, Plan } from './suite.ts';
import { ordinaryTrial } from './trials.ts';

// Not every request calls every upstream.
const ATTEMPTS = 5;

/** Each fault of each upstream, for as long as one request lasts, retries included. */
export async function upstreamFaults(rig: Rig): Promise<Plan> {
  const { settings } = rig;
  const faults = settings.faults.flatMap((fault) =>
    settings.relay.upstreams.flatMap((upstream) =>
      obstacleTo(fault, upstream) === undefined ? { upstream, fault } : [],
    ),
  );
  if (faults.length === 0)
    return settings.relay.upstreams.length === 0 ? 'there is no upstream' : 'no fault applies';
  const examine = async (trial: Trial, attempt = 1): Promise<Examination> => {
    const [exchange] = await rig.run(trial);
    if (exchange.faulted)
      return { trial, exchange, findings: judgeError(exchange, settings.timeout) };
    if (attempt < ATTEMPTS && exchange.outcome.kind !== 'timeout') {
      return examine(
        { ...ordinaryTrial(settings, 'again', trial.seed), fault: trial.fault },
        attempt + 1,
      );
    }
    return {
      trial,
      exchange,
      findings: [],
      undecided: `no request met the fault of ${trial.fault?.upstream.name}`,
    };
  };
  // Each has a request of its own, so that no cache can answer in the upstream's place.
  const trials = faults.map((fault, index) => ({
    ...ordinaryTrial(settings, 'fault', index),
    fault,
  }));
  return { trials, examine };
}

function judgeError({ trial, outcome }: Exchange, timeout: number): Finding[] {
  if (
    trial.fault === undefined ||
    (outcome.kind === 'error' && (outcome.isSoapFault || outcome.status >= 400))
  )
    return [];
  const { upstream, fault } = trial.fault;
  const remedy =
    outcome.kind === 'timeout'
      ? `It has ${timeout} ms to give an error. Give its call a timeout, or if it has a longer one, raise "timeout" (--timeout).`
      : 'Expected an error.';
  const message = `When ${upstream.name} ${describeFault(fault)}, the service ${describeOutcome(outcome)}. ${remedy}`;
  const sort = typeof fault === 'number' ? `${Math.floor(fault / 100)}xx` : quote(fault);
  return [
    wholeFinding(
      'upstream-faults',
      `${upstream.name}.response`,
      `${sort} ${outcome.kind}`,
      message,
    ),
  ];
}

const DEEDS: Readonly<Record<Extract<Fault, string>, string>> = {
  hang: 'never answered',
  'network-error': 'broke the connection',
  empty: 'sent an empty body',
  'cut-off': 'sent half a body',
  malformed: 'sent a malformed body',
  'wrong-content-type': 'sent the wrong Content-Type',
  invalid: 'sent a body that breaks its spec',
};

function describeFault(fault: Fault): string {
  return typeof fault === 'string' ? DEEDS[fault] : `answered ${quote(fault)}`;
}
