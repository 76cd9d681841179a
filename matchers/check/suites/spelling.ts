import { spellings } from '../../../generators/arbitraries/spellings.ts';
import { seedFor } from '../../../generators/handlers/make-up.ts';
import type { Rig } from '../rig/rig.ts';
import { judge, wholeFinding } from './judge.ts';
import { PLAIN, QUIRKS } from './quirks.ts';
import { sample } from './sample.ts';
import type { Plan } from './suite.ts';
import { ordinaryTrial, randomTrials } from './trials.ts';

/** Valid requests in other spellings: each quirk alone, then random mixtures. */
export async function spelling(rig: Rig): Promise<Plan> {
  const { settings } = rig;
  const { request } = settings.relay.service;
  if (request?.entity === undefined || request.format !== 'xml')
    return 'the request is not an entity in XML';
  const random = await randomTrials(settings, 'spelling', Math.ceil(settings.runs / 2));
  const mixtures = await sample(spellings, seedFor(settings.seed, 'spelling'), random.length);
  return {
    trials: [
      ...QUIRKS.map(({ set }, index) => ({
        ...ordinaryTrial(settings, 'spelling', index),
        spelling: set(PLAIN, true),
      })),
      ...random.map((trial, index) => ({ ...trial, spelling: mixtures[index] })),
    ],
    examine: async (trial) => {
      const [exchange] = await rig.run(trial);
      const [finding] = exchange.unplayable === undefined ? judge(exchange) : [];
      if (finding === undefined) return { trial, exchange, findings: [] };
      const [plain] = await rig.run({ ...trial, spelling: undefined });
      if (judge(plain).length > 0)
        return { trial, exchange, findings: [], undecided: 'the plain spelling fails too' };
      const quirks = QUIRKS.filter(({ isIn }) => isIn(trial.spelling ?? PLAIN)).map(
        ({ name }) => name,
      );
      const message = `A request that is handled well in its plain spelling is not with ${quirks.join(' and ')}. ${finding.message}`;
      const found = wholeFinding('spelling', 'service.request', 'spelling', message);
      return { trial, exchange, findings: [{ ...found, likeness: quirks.join() }] };
    },
  };
}
