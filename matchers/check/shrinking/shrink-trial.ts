import { validate } from '../../../src/entity/message/validate.ts';
import type { EntityValue } from '../../../src/entity/model.ts';
import type { Stage } from '../../../src/relay/model.ts';
import type { Trial } from '../rig/exchange.ts';
import { QUIRKS } from '../suites/quirks.ts';
import { withValue } from '../suites/trials.ts';
import { type Keeps, shorten, shrinkRecord } from './shrink-value.ts';
import { simplest } from './simplest.ts';

/** The smallest trial that `keeps` holds for: in its companions, its spelling and each message. */
export async function shrinkTrial(
  start: Trial,
  stages: readonly Stage[],
  keeps: Keeps<Trial>,
): Promise<Trial> {
  // Requests that are to be told apart have to keep their values.
  if (start.companions !== undefined) {
    const companions = await shorten(start.companions, (fewer) =>
      keeps({ ...start, companions: fewer }),
    );
    return { ...start, companions };
  }
  let trial = start;
  for (const { isIn, set } of QUIRKS) {
    if (trial.spelling === undefined || !isIn(trial.spelling)) continue;
    const plainer = { ...trial, spelling: set(trial.spelling, false) };
    if (await keeps(plainer)) trial = plainer;
  }
  for (const stage of stages) trial = await shrinkStage(trial, stage, keeps);
  return trial;
}

async function shrinkStage(
  trial: Trial,
  { name, entity }: Stage,
  keeps: Keeps<Trial>,
): Promise<Trial> {
  if (entity === undefined) {
    const put = (text: string): Trial => ({
      ...trial,
      documents: new Map([...trial.documents, [name, { text }]]),
    });
    const text = await trial.documents.get(name)?.shrink?.((smaller) => keeps(put(smaller)));
    return text === undefined ? trial : put(text);
  }
  const start = trial.values.get(name) ?? simplest(entity);
  const verdicts = new Map([[JSON.stringify(start), true]]);
  const keepsValue = async (value: EntityValue): Promise<boolean> => {
    const key = JSON.stringify(value);
    const verdict =
      verdicts.get(key) ??
      (validate(entity, value).valid && (await keeps(withValue(trial, name, value))));
    verdicts.set(key, verdict);
    return verdict;
  };
  return withValue(trial, name, await shrinkRecord(entity, start, keepsValue));
}
