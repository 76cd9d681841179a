// npm start [-- ORDER.xml]: sends one order through the service, then checks it with many more.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setupServer } from 'msw/node';
import { fromXml, loadRelay, toXml } from 'specimen-kit';
import { checkRelay, formatReport } from 'specimen-kit/check';
import { fixture } from 'specimen-kit/fixtures';
import { mockRelay } from 'specimen-kit/msw';
import { startService } from './server.ts';

const relay = loadRelay(new URL('relay.yaml', import.meta.url));
const service = await startService({
  fulfilmentUrl: 'http://127.0.0.1:4000/fulfilments',
  patience: 1000,
});
const upstream = mockRelay(relay, { only: 'fulfilment' });
const server = setupServer(...upstream.handlers);
// Calls to the service itself pass through. MSW 2 reads the first key, MSW 3 the second.
const bypass = { onUnhandledRequest: 'bypass', onUnhandledFrame: 'bypass' } as const;
server.listen(bypass);

try {
  await relayOrder(process.argv[2]);
  console.log('== A short property run\n');
  console.log(formatReport(await checkRelay(relay, { service: service.url, runs: 25, seed: 1 })));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  server.close();
  service.close();
}

async function relayOrder(file: string | undefined): Promise<void> {
  const received = relay.entity('service.request');
  // npm runs a script in the package's folder, and says here where it was called from.
  const order =
    file === undefined
      ? toXml(received, fixture(received))
      : readFileSync(resolve(process.env.INIT_CWD ?? '', file));
  show(
    'service.request',
    order.toString(),
    problemOf(() => fromXml(received, order, { file })),
  );

  const headers = { 'content-type': 'application/xml' };
  const answer = await (await fetch(service.url, { method: 'POST', headers, body: order })).text();
  for (const { request, response } of upstream.calls) {
    for (const [stage, message] of [
      ['fulfilment.request', request],
      ['fulfilment.response', response],
    ] as const) {
      show(
        stage,
        JSON.stringify(message?.value, null, 2),
        message?.violations.map((broken) => broken.message).join('\n'),
      );
    }
  }
  show(
    'service.response',
    answer,
    problemOf(() => fromXml(relay.entity('service.response'), answer)),
  );
}

/** Prints a message with its verdict. A wrong one ends the run. */
function show(stage: string, body: string, problem: string | undefined): void {
  const { name, presenter } = relay.entity(stage);
  console.log(`== ${stage}\n\n${body.trimEnd()}\n`);
  if (problem) throw new Error(`✗ no valid ${name} (${presenter}):\n${problem}`);
  console.log(`✓ valid ${name} (${presenter})\n`);
}

function problemOf(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
