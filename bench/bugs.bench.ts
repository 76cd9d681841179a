// What checkRelay finds in a service with one bug at a time, beside what 100 plain fixtures find.
// Arguments: the number of seeds for each bug (1), and for the correct service (50).
import { setupServer } from 'msw/node';
import { fixtures } from '../dist/generators/fixtures.js';
import { mockRelay } from '../dist/generators/msw.js';
import { CheckFailedError, type CheckFailure, checkRelay } from '../dist/matchers/check/index.js';
import { loadRelay, toXml } from '../dist/src/index.js';
import { differences } from '../dist/src/relay/carrying/differences.js';
import { projections } from '../dist/src/relay/carrying/project.js';
import { readBody } from '../dist/src/relay/message.js';
import { BUGS, type Bug } from '../test/support/shipping/bugs.ts';
import { createService } from '../test/support/shipping/service.ts';
import { report } from './measure.ts';

const [BUG_SEEDS = 1, CLEAN_SEEDS = 50] = process.argv.slice(2).map(Number);
const relay = loadRelay(new URL('../test/support/shipping/relay.yaml', import.meta.url));

async function check(
  seed: number,
  bug?: Bug,
): Promise<{ failures: readonly CheckFailure[]; seconds: number }> {
  const start = performance.now();
  const { failures } = await checkRelay(relay, { service: createService({ bug }), seed }).catch(
    (error) => {
      if (error instanceof CheckFailedError) return error.report;
      throw error;
    },
  );
  return { failures, seconds: (performance.now() - start) / 1000 };
}

/** The best that a test with fixtures does: it checks the status, every message and every carried field. */
async function fixturesFind(bug?: Bug): Promise<boolean> {
  const mock = mockRelay(relay, { only: 'carrier' });
  const server = setupServer(...mock.handlers);
  const service = createService({ bug });
  const entity = relay.entity('service.request');
  const [carrier] = relay.upstreams;
  server.listen();
  try {
    for (const order of fixtures(entity, 100)) {
      const request = new Request(relay.service.url, {
        method: 'POST',
        body: toXml(entity, order),
      });
      const response = await service(request).catch(() => undefined);
      const call = mock.calls.at(-1);
      if (!response?.ok || call === undefined) return true;
      const answer = readBody(relay.service.response, await response.text(), response.headers);
      const history = [
        { stage: relay.service.request, value: order },
        { stage: carrier.request, value: call.request.value },
        { stage: carrier.response, value: call.response?.value },
        { stage: relay.service.response, value: answer.value },
      ];
      const changed = history.some(
        ({ stage, value }, index) =>
          differences(stage.entity, value, projections(stage, history.slice(0, index), {})).length >
          0,
      );
      if (!answer.valid || changed) return true;
    }
    return false;
  } finally {
    server.close();
  }
}

const rows = [];
for (const bug of Object.keys(BUGS) as Bug[]) {
  const runs = [];
  for (let seed = 1; seed <= BUG_SEEDS; seed++) runs.push(await check(seed, bug));
  const checks = new Set(runs.flatMap(({ failures }) => failures.map((failure) => failure.check)));
  rows.push({
    bug,
    found: runs.every(({ failures }) => failures.length > 0),
    by: [...checks].join(', '),
    seconds: Number(Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1)),
    '100 fixtures': await fixturesFind(bug),
  });
}
console.table(rows);
if (await fixturesFind()) throw new Error('The test with fixtures fails on the correct service.');

const clean = [];
for (let seed = 1; seed <= CLEAN_SEEDS; seed++) clean.push(await check(seed));
const found = rows.filter((row) => row.found).length;
const byFixtures = rows.filter((row) => row['100 fixtures']).length;
const median = clean.map(({ seconds }) => seconds).sort((a, b) => a - b)[clean.length >> 1];
report(
  'share of bugs found',
  found / rows.length,
  { atLeast: 1 },
  `${found} of ${rows.length}; 100 fixtures find ${byFixtures}`,
);
report('seconds for the slowest', Math.max(...rows.map(({ seconds }) => seconds)), { atMost: 10 });
report(
  'false alarms',
  clean.filter(({ failures }) => failures.length > 0).length,
  { atMost: 0 },
  `in ${CLEAN_SEEDS} seeds; the median run takes ${median?.toFixed(1)} s, of which the service waits 1 s on the hang`,
);
