import { spellings } from '../../../generators/arbitraries/spellings.ts';
import { seedFor } from '../../../generators/handlers/make-up.ts';
import type { Trial } from '../rig/exchange.ts';
import type { Rig } from '../rig/rig.ts';
import { judge, wholeFinding } from './judge.ts';
import { DOCUMENT_QUIRKS, PLAIN, QUIRKS } from './quirks.ts';
import { sample } from './sample.ts';
import type { Examination, Plan } from './suite.ts';
import { ordinaryTrial, randomTrials } from './trials.ts';

/** Valid requests in other spellings: each quirk alone, then random mixtures. */
export async function spelling(rig: Rig): Promise<Plan> {
  const { settings } = rig;
  const { request } = settings.relay.service;
  if (request?.entity === undefined || request.format !== 'xml')
    return 'the request is not an entity in XML';
  const random = await randomTrials(settings, 'spelling', Math.ceil(settings.runs / 2));
  const mixtures = await sample(spellings, seedFor(settings.seed, 'spelling'), random.length);
  const quirks = request.envelope === undefined ? DOCUMENT_QUIRKS : QUIRKS;
  return {
    trials: [
      ...quirks.map(({ set }, index) => ({
        ...ordinaryTrial(settings, 'spelling', index),
        spelling: set(PLAIN, true),
      })),
      ...random.map((trial, index) => ({ ...trial, spelling: mixtures[index] })),
    ],
    examine: (trial) => examine(rig, trial),
  };
}

async function examine(rig: Rig, trial: Trial): Promise<Examination> {
  const [exchange] = await rig.run(trial);
  const passed = { trial, exchange, findings: [] };
  if (exchange.unplayable !== undefined) return { ...passed, undecided: exchange.unplayable };
  const [finding] = judge(exchange);
  if (finding === undefined) return passed;
  const [plain] = await rig.run({ ...trial, spelling: undefined });
  if (judge(plain).length > 0)
    return { ...passed, undecided: 'the plain spelling fails too', lapse: plain };
  // The plain request had other unique values, or met another state of the service.
  const [again] = await rig.run(trial);
  if (judge(again).length === 0)
    return { ...passed, undecided: 'a failure did not repeat', lapse: exchange };

  const quirks = QUIRKS.filter(({ isIn }) => isIn(trial.spelling ?? PLAIN)).map(({ name }) => name);
  const message = `A request that is handled well in its plain spelling is not with ${quirks.join(' and ')}. ${finding.message}`;
  const found = wholeFinding('spelling', 'service.request', 'spelling', message);
  return { trial, exchange, findings: [{ ...found, likeness: quirks.join() }] };
}
