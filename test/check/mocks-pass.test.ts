import * as fc from 'fast-check';
import { getResponse } from 'msw';
import { parseEntities, parseRelay } from 'specimen-kit';
import { checkRelay } from 'specimen-kit/check';
import { mockRelay } from 'specimen-kit/msw';
import { expect, test } from 'vitest';
import { randomSpecs } from '../support/random-spec.ts';

const FORMATS = [
  { format: 'xml' },
  { format: 'json' },
  { envelope: 'soap11' },
  { envelope: 'soap12' },
];
const formats = fc.constantFrom(...FORMATS);

test('for any spec and formats, the mock of a service passes the check of that service', async () => {
  const law = fc.asyncProperty(randomSpecs, formats, formats, async (specs, into, out) => {
    const catalog = parseEntities(...specs, { onWarning: () => {} });
    const entity = catalog.names[0];
    const service = {
      url: 'http://a.test/',
      request: { entity, ...into },
      response: { entity, ...out },
    };
    const relay = parseRelay({ service }, { catalog });
    const { handlers } = mockRelay(relay);
    const options = { seed: 1, runs: 10, timeout: 30_000, onWarning: () => {} };
    const { checks } = await checkRelay(relay, {
      ...options,
      service: (request) => getResponse(handlers, request),
    });
    expect(checks[0].cases).toBeGreaterThan(10);
  });
  await fc.assert(law, { seed: 1, numRuns: 4, endOnFailure: true });
});
