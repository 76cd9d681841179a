import * as fc from 'fast-check';
import { documentArbitrary } from '../../../generators/documents/arbitrary.ts';
import type { SchemaStage } from '../../../src/relay/model.ts';
import type { Settings } from '../options.ts';
import type { GeneratedDocument } from '../rig/exchange.ts';
import { drawing, sample } from './sample.ts';

/** Awkward documents for a stage with a schema. Each can be shrunk, by fast-check. */
export async function randomDocuments(
  stage: SchemaStage,
  seed: number,
  count: number,
  { onWarning }: Settings,
): Promise<GeneratedDocument[]> {
  const texts = documentArbitrary(stage.schema, { ...stage.document, onWarning }).map(
    ({ document }) => document,
  );
  const drawn = await sample(texts, seed, count);
  return drawn.map((text, index) => ({
    text,
    shrink: async (fails) => {
      let [smallest, passed] = [text, 0];
      const errors: unknown[] = [];
      // fast-check shrinks only what it draws, so it draws again up to this document.
      const holds = async (candidate: string): Promise<boolean> => {
        if (passed++ < index || errors.length > 0) return true;
        const failed = await fails(candidate).catch((error) => {
          errors.push(error);
          return false;
        });
        if (failed) smallest = candidate;
        return !failed;
      };
      await Promise.allSettled([
        fc.assert(fc.asyncProperty(texts, holds), drawing(seed, index + 1)),
      ]);
      if (errors.length > 0) throw errors[0];
      return smallest;
    },
  }));
}
