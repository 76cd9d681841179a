import { quote } from '../../../src/text/quote.ts';
import type { Rig } from '../rig/rig.ts';
import { describeOutcome, judge, wholeFinding } from './judge.ts';
import type { Examination, Plan } from './suite.ts';
import { boundaryTrials, ordinaryTrial, randomTrials } from './trials.ts';

/** Valid requests: an ordinary one, the boundary cases, then random ones. It serves three checks. */
export async function validRequests(rig: Rig): Promise<Plan> {
  const { settings } = rig;
  return {
    trials: [
      ordinaryTrial(settings, 'valid'),
      ...boundaryTrials(settings),
      ...(await randomTrials(settings, 'valid', settings.runs)),
    ],
    examine: async (trial) => {
      const [exchange] = await rig.run(trial);
      const { unplayable, outcome } = exchange;
      if (unplayable !== undefined) return { trial, exchange, findings: [], undecided: unplayable };
      const findings = judge(exchange, settings.checks);
      const isMoot = findings.length === 0 && outcome.kind !== 'success';
      return {
        trial,
        exchange,
        findings,
        undecided: isMoot ? `the service ${describeOutcome(outcome)}` : undefined,
      };
    },
    review: (examinations) =>
      settings.checks.includes('messages') ? uncalledUpstreams(rig, examinations) : [],
  };
}

// Without this, a service that talks to its real upstream would pass most checks.
function uncalledUpstreams({ settings }: Rig, examinations: readonly Examination[]): Examination[] {
  const called = new Set(
    examinations.flatMap(({ exchange }) => exchange.sendings.map(({ endpoint }) => endpoint)),
  );
  const [first] = examinations;
  return settings.relay.upstreams.flatMap((upstream) => {
    if (first === undefined || called.has(upstream)) return [];
    const message =
      `No valid request led to a call to ${quote(upstream.name)} at ${upstream.url}. Is that the URL that the service uses? ` +
      'In process, it must look up the global fetch at each call; for another client beside your own MSW server, pass "server".';
    return {
      ...first,
      findings: [wholeFinding('messages', `${upstream.name}.request`, 'uncalled', message)],
    };
  });
}
