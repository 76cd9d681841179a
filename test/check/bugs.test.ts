import { loadRelay } from 'specimen-kit';
import { type CheckOptions, checkRelay } from 'specimen-kit/check';
import { expect, test } from 'vitest';
import { SHIPPING } from '../support/relay.ts';
import { BUGS, type Bug } from '../support/shipping/bugs.ts';
import { createService } from '../support/shipping/service.ts';

const relay = loadRelay(SHIPPING);

// The service is patient here, so that a busy machine cannot make it give up on a good upstream.
async function failing(bug: Bug, options: CheckOptions = {}) {
  const service = createService({ bug, timeout: 30_000 });
  const faults = [500, 'invalid'] as const;
  const settings = {
    service,
    seed: 1,
    runs: 0,
    faults,
    checks: [BUGS[bug]],
    timeout: 30_000,
    ...options,
  };
  return checkRelay(relay, settings).then(
    () => expect.unreachable('The check passed.'),
    (error) => error,
  );
}

test('the correct service passes every check', async () => {
  const report = await checkRelay(relay, {
    service: createService(),
    seed: 2,
    runs: 20,
    timeout: 30_000,
  });
  expect(report.checks.map(({ status, notes }) => [status, ...notes])).toEqual(
    Array(7).fill(['passed']),
  );
});

test.each(Object.keys(BUGS).filter((bug) => bug !== 'no timeout') as Bug[])(
  'finds "%s"',
  async (bug) => {
    expect((await failing(bug)).report.failures[0].check).toBe(BUGS[bug]);
  },
);

test('finds "no timeout"', async () => {
  const { report } = await failing('no timeout', { faults: ['hang'], timeout: 1000 });
  expect(report.failures).toMatchObject([
    { message: expect.stringContaining('gave no answer in time') },
  ]);
});

test('a failure is shrunk, names its cause, and comes again from its seed', async () => {
  const error = await failing('maximum off by one', { runs: 10 });
  expect(error).toMatchObject({ name: 'DataError', code: 'check-failed' });
  const [failure, ...others] = error.report.failures;
  expect(others).toEqual([]);
  expect(failure).toMatchObject({ stage: 'service.request', field: 'lines[0].quantity' });
  expect(failure.messages[0].body).toContain(
    '</BillTo><Line><Product>a</Product><Quantity>99</Quantity><Price>1</Price></Line></Order>',
  );
  for (const part of [
    'is 99',
    'Expected 1 to 98',
    "curl -i -X POST 'http://orders.test/orders'",
    '--seed 1',
  ]) {
    expect(error.message).toContain(part);
  }
  expect((await failing('maximum off by one', { runs: 10 })).message).toBe(error.message);
});

test('one fault in many fields is one failure', async () => {
  expect((await failing('text trimmed')).report.failures).toMatchObject([
    {
      message: 'note was " " in service.request, and arrived as "".',
      alsoAt: ['destination.name', 'billTo.name of service.response', 'lines[0].product'],
    },
  ]);
});

test('where the simplest request fails, it says what makes one pass', async () => {
  expect((await failing('one item not read as a list')).message).toContain(
    'It passes once lines of service.request is a list of 2 items.',
  );
});
