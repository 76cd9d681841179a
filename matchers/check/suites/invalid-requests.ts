import { boundaryCases } from '../../../generators/arbitraries/boundary-cases.ts';
import { type Breach, breakerOf } from '../../../generators/arbitraries/cases/breaker.ts';
import type { InvalidCase } from '../../../generators/arbitraries/cases/case.ts';
import { seedFor } from '../../../generators/handlers/make-up.ts';
import { seededChoices } from '../../../generators/values/choices.ts';
import type { Violation } from '../../../src/entity/violation.ts';
import { readBody, toBody, writeDocument } from '../../../src/relay/message.ts';
import type { EntityStage, Stage } from '../../../src/relay/model.ts';
import type { Settings } from '../options.ts';
import type { Exchange, Trial } from '../rig/exchange.ts';
import { COMPACT } from '../rig/request-writer.ts';
import type { Rig } from '../rig/rig.ts';
import { describeOutcome, kindOf } from './judge.ts';
import type { Finding, Plan } from './suite.ts';
import { ordinaryTrial, randomTrials } from './trials.ts';

/** Requests that break one rule each: bodies that are no document, boundary cases, random ones. */
export async function invalidRequests(rig: Rig): Promise<Plan> {
  const { settings } = rig;
  const stage = settings.relay.service.request;
  if (stage === undefined) return 'the request has no body';
  const fixed = (found: InvalidCase<unknown>, index: number): Trial => ({
    ...ordinaryTrial(settings, 'invalid', index),
    breach: () => found,
  });
  const boundaries =
    stage.entity === undefined
      ? []
      : boundaryCases(stage.entity, { format: stage.format, onWarning: settings.onWarning });
  const trials = [
    ...[...mangled(stage, settings), ...boundaries.flatMap((one) => (one.valid ? [] : one))].map(
      fixed,
    ),
    ...(stage.entity === undefined ? [] : await randomBreaches(stage, settings)),
  ];
  const refusable = trials.filter((trial) => complaintAbout(trial, stage, settings) !== undefined);
  if (refusable.length === 0) return 'every rule is tolerated';
  return {
    trials: refusable,
    examine: async (trial) => {
      const [exchange] = await rig.run(trial);
      const complaint = complaintAbout(trial, stage, settings);
      return {
        trial,
        exchange,
        findings: complaint === undefined ? [] : judgeRefusal(exchange, complaint),
      };
    },
  };
}

function mangled(stage: Stage, settings: Settings): InvalidCase<string>[] {
  const { values, documents } = ordinaryTrial(settings, 'mangled');
  const whole =
    stage.entity === undefined
      ? (documents.get(stage.name)?.text ?? '')
      : writeDocument(stage, values.get(stage.name), COMPACT);
  const payloads = [
    '',
    whole.trimEnd().slice(0, -1),
    whole.slice(0, whole.length >> 1),
    'not a message',
  ];
  return payloads.map((payload) => ({ payload, path: '', rule: 'format' }));
}

async function randomBreaches(stage: EntityStage, settings: Settings): Promise<Trial[]> {
  const pick = breakerOf(stage.entity, stage.format, settings.onWarning);
  const trials = await randomTrials(settings, 'invalid', Math.ceil(settings.runs / 2));
  const breachFor = ({ seed }: Trial): Breach => pick(seededChoices(seedFor(seed, 'breach') | 0));
  return trials.map((trial) => ({ ...trial, breach: breachFor(trial) }));
}

/** What is wrong with a trial's request. The stage may allow it, or the user tolerate it. */
function complaintAbout(
  { breach, values }: Trial,
  stage: Stage,
  { tolerate }: Settings,
): Violation | undefined {
  const body = toBody(stage, String(breach?.(values.get(stage.name) ?? {}).payload));
  return readBody(stage, body, new Headers()).violations.find(
    ({ rule }) => !tolerate.includes(rule),
  );
}

function judgeRefusal(exchange: Exchange, complaint: Violation): Finding[] {
  const { request, outcome, sendings, strays } = exchange;
  const called = sendings.find(({ side }) => side === 'request')?.endpoint.name ?? strays[0]?.call;
  const refused =
    outcome.kind === 'error' &&
    (outcome.isSoapFault || (outcome.status >= 400 && outcome.status < 500));
  if (refused && called === undefined) return [];
  const { rule } = complaint;
  const deed = called === undefined ? '' : `called ${called} and `;
  const message = [
    `The service ${deed}${describeOutcome(outcome)} to an invalid request. Expected a 4xx or a SOAP fault, and no call to an upstream.`,
    `The request breaks the rule "${rule}". ${complaint.message}`,
    ...(outcome.kind === 'success'
      ? [`If the service need not enforce that, add "${rule}" to "tolerate" (--tolerate).`]
      : []),
  ].join('\n');
  const kind = `${rule} ${called === undefined ? kindOf(outcome) : 'forwarded'}`;
  const field = request.broken?.path ?? '';
  return [
    { check: 'invalid-requests', stage: 'service.request', field, kind, likeness: kind, message },
  ];
}
