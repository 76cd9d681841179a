import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonSchemaJudge, xsdJudge } from '../../support/judges.ts';
import { mainEntity, randomSpecs } from '../../support/random-spec.ts';

test('both schemas of a random spec compile, and refuse what is no message', async () => {
  await fc.assert(
    fc.asyncProperty(randomSpecs, async (specs) => {
      const entity = mainEntity(specs);
      expect(xsdJudge(entity)('<Other/>')).not.toEqual([]);
      expect(jsonSchemaJudge(entity)([])).not.toEqual([]);
    }),
    { seed: 4, numRuns: 60 },
  );
});
