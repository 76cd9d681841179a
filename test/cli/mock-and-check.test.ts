import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { loadRelay, toXml } from 'specimen-kit';
import { fixture } from 'specimen-kit/fixtures';
import { expect, onTestFinished, test } from 'vitest';
import { bin, specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';
import { freeOrigin } from '../support/loopback.ts';
import { post, SHIPPING } from '../support/relay.ts';

/** Starts a process, and waits for the origin that it prints. */
async function start(...args: string[]) {
  const child = spawn(process.execPath, args);
  onTestFinished(() => void child.kill());
  const log = text(child.stderr);
  const [printed] = await once(child.stdout, 'data');
  return { child, log, origin: /http:\/\/127\.0\.0\.1:\d+/.exec(printed)[0] };
}

test('mock serves every endpoint, outlives bad requests, logs each call and stops cleanly', async () => {
  const relay = loadRelay(SHIPPING);
  const received = relay.entity('service.request');
  const { child, log, origin } = await start(
    bin,
    'mock',
    SHIPPING,
    '--port',
    '0',
    '--limit',
    'size=5000',
  );
  await text(connect(Number(new URL(origin).port), '127.0.0.1').end('not HTTP\r\n\r\n'));
  expect((await post(`${origin}/bookings`, 'x'.repeat(500_000))).status).toBe(413);
  expect((await post(`${origin}/other`, '')).status).toBe(404);
  const response = await post(`${origin}/orders`, toXml(received, fixture(received)));
  expect(await response.text()).toMatchEntity(relay.entity('service.response'));
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect((await log).trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^carrier {2}POST \/bookings {2}413 .*"size" limit/),
    '-  POST /other  404  Nothing is mocked at "/other". There are: "/orders", "/bookings".',
    'carrier  POST /bookings  200  valid',
    'service  POST /orders  200  valid',
  ]);
});

test('check tests a service in another process, and writes its reports', async () => {
  const carrier = `${await freeOrigin()}/bookings`;
  const main = join(SHIPPING, '..', 'main.ts');
  const { origin } = await start('--import', 'tsx', main, carrier, 'false dropped');
  const cwd = folderWith();
  const flags =
    '--runs 4 --seed 3 --faults 500,cut-off --timeout 30000 --junit r.xml --json r.json'.split(' ');
  const { status, stdout } = specimen(
    ['check', SHIPPING, '--service', origin, '--upstream', `carrier=${carrier}`, ...flags],
    { cwd },
  );
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('gift was false in service.request'),
  ]);
  expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'))).toMatchObject({
    seed: 3,
    failures: [{ field: 'gift' }],
  });
  const junit = readFileSync(join(cwd, 'r.xml'), 'utf8');
  expect(junit).toHaveXPath(
    '/testsuites/testsuite[count(testcase) = 7]/testcase/failure/@type',
    'carried-fields',
  );

  // An https URL on loopback: it cannot be played, and nothing is sent to the service.
  const refused = specimen([
    'check',
    SHIPPING,
    '--service',
    origin,
    '--upstream',
    `carrier=${carrier.replace('http', 'https')}`,
  ]);
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringContaining('Cannot play "carrier"'),
  ]);
});
