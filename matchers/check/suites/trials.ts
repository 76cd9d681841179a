import { arbitrary } from '../../../generators/arbitraries/arbitrary.ts';
import { boundaryCases } from '../../../generators/arbitraries/boundary-cases.ts';
import { fixture } from '../../../generators/fixtures/fixture.ts';
import { makeUp, seedFor } from '../../../generators/handlers/make-up.ts';
import type { EntityValue } from '../../../src/entity/model.ts';
import type { Endpoints, Stage } from '../../../src/relay/model.ts';
import type { Settings } from '../options.ts';
import type { GeneratedDocument, Trial } from '../rig/exchange.ts';
import { randomDocuments } from './documents.ts';
import { sample } from './sample.ts';

/** The stages whose messages the check makes up. */
export function generatedStages({ service, upstreams }: Endpoints): Stage[] {
  return [service.request, ...upstreams.map(({ response }) => response)].filter(
    (stage) => stage !== undefined,
  );
}

/** A believable trial. Each purpose and index gives another. */
export function ordinaryTrial(
  { relay, seed: base, onWarning }: Settings,
  purpose: string,
  index = 0,
): Trial {
  const seed = seedFor(base, purpose, index);
  const values = new Map<string, EntityValue>();
  const documents = new Map<string, GeneratedDocument>();
  for (const stage of generatedStages(relay)) {
    if (stage.entity !== undefined)
      values.set(stage.name, fixture(stage.entity, { seed, onWarning }));
    else
      documents.set(stage.name, {
        text: makeUp(stage, { seed, history: [], params: {} }).document,
      });
  }
  return { values, documents, seed };
}

/** The valid boundary cases of the request, then those of each upstream's response. */
export function boundaryTrials(settings: Settings): Trial[] {
  const cases = generatedStages(settings.relay).flatMap(({ name, entity }) =>
    (entity === undefined ? [] : boundaryCases(entity, { onWarning: settings.onWarning })).flatMap(
      ({ value }) => (value === undefined ? [] : { name, value }),
    ),
  );
  return cases.map(({ name, value }, index) =>
    withValue(ordinaryTrial(settings, 'boundary', index), name, value),
  );
}

/** Trials in which the request and every answer are as awkward as their specs allow. */
export async function randomTrials(
  settings: Settings,
  purpose: string,
  count: number,
): Promise<Trial[]> {
  const trials = Array.from({ length: count }, (_, index) => ({
    values: new Map<string, EntityValue>(),
    documents: new Map<string, GeneratedDocument>(),
    seed: seedFor(settings.seed, purpose, index),
  }));
  for (const stage of generatedStages(settings.relay)) {
    const seed = seedFor(settings.seed, purpose, stage.name);
    if (stage.entity === undefined) {
      const documents = await randomDocuments(stage, seed, count, settings);
      for (const [index, made] of documents.entries())
        trials[index]?.documents.set(stage.name, made);
    } else {
      const options = { format: stage.format, onWarning: settings.onWarning };
      const values = await sample(arbitrary(stage.entity, options), seed, count);
      for (const [index, made] of values.entries()) trials[index]?.values.set(stage.name, made);
    }
  }
  return trials;
}

/** A trial with another value for one stage. */
export function withValue(trial: Trial, stage: string, value: EntityValue): Trial {
  return { ...trial, values: new Map([...trial.values, [stage, value]]) };
}
