import { makeUp } from '../../../generators/handlers/make-up.ts';
import type { SchemaStage } from '../../../src/relay/model.ts';
import type { Settings } from '../options.ts';
import type { GeneratedDocument } from '../rig/exchange.ts';

export async function randomDocuments(
  stage: SchemaStage,
  seed: number,
  count: number,
  _: Settings,
): Promise<GeneratedDocument[]> {
  return Array.from({ length: count }, (_, i) => ({
    text: makeUp(stage, { seed: seed + i, history: [], params: {} }).document,
  }));
}
