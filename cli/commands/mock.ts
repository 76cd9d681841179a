import { Command, Option } from 'commander';
import type { Call } from '../../generators/handlers/call.ts';
import { Cast, chooseEndpoints } from '../../generators/handlers/cast.ts';
import {
  type Address,
  byAddress,
  type Listener,
  ownAddress,
  serve,
} from '../../generators/handlers/serve.ts';
import type { Incoming, Reply } from '../../generators/handlers/wire.ts';
import { type Endpoint, endpointsOf } from '../../src/relay/model.ts';
import { signatureOf } from '../../src/relay/operation.ts';
import { pathOf } from '../../src/relay/url-template.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { quote } from '../../src/text/quote.ts';
import {
  type CommonFlags,
  commonOptions,
  limitOption,
  seedOption,
  wholeNumber,
} from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { names, openRelay, type Pairs, pairsOption, toFault } from '../relay-argument.ts';
import { print, tell } from '../terminal.ts';

interface Flags extends CommonFlags {
  readonly port?: number;
  readonly host?: string;
  readonly only?: string[];
  readonly seed?: number;
  readonly fault?: Pairs;
}

const ANY_PORT: Address = { host: '127.0.0.1', port: 0 };

export const command: Command = new Command('mock')
  .argument('<relay>', 'a relay.yaml')
  .option(
    '--port <n>',
    "one port for all, or 0 for a free one (default: each URL's own)",
    wholeNumber(0, 65_535),
  )
  .option('--host <address>', 'the address to listen on (default: loopback)')
  .addOption(
    new Option('--only <endpoint>', 'serve only "service", or these upstreams').argParser(names),
  )
  .addOption(
    pairsOption('--fault <endpoint=fault>', 'a status, or a name such as hang', 'fulfilment=503'),
  )
  .addOption(seedOption('the same seed and request give the same answer'))
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (file: string, flags: Flags) => {
    const relay = await openRelay(file, flags);
    const chosen = chooseEndpoints(endpointsOf(relay), flags.only);
    const cast = new Cast(chosen, { ...commonOptions(flags), seed: flags.seed, onCall: log });
    for (const [name, fault] of flags.fault ?? []) {
      cast.fail(name, toFault(fault));
    }
    const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    const listeners: Listener[] = [];
    try {
      const lines: string[] = [];
      for (const { address, endpoints } of byAddress(chosen, (one) => addressFor(one, flags))) {
        refuseClashes(endpoints);
        const listener = await serve(address, relay.service.limits, (incoming) =>
          answer(cast, endpoints, incoming),
        );
        listeners.push(listener);
        lines.push(...endpoints.map((endpoint) => announce(endpoint, listener)));
      }
      await print(lines.join(''));
      await stopped;
    } finally {
      cast.reset();
      await Promise.all(listeners.map((listener) => listener.close()));
    }
  });

async function answer(
  cast: Cast,
  endpoints: readonly Endpoint[],
  incoming: Incoming,
): Promise<Reply | undefined> {
  const reply = await cast.answer(endpoints, incoming);
  if (reply !== undefined && 'reason' in reply) {
    tell(`-  ${incoming.method} ${incoming.url.pathname}  ${reply.status}  ${reply.reason}`);
  }
  // Nothing reads the calls here, and a server may run for weeks.
  cast.calls.length = 0;
  return reply;
}

function addressFor(endpoint: Endpoint, { host, port }: Flags): Address {
  const own = port === undefined ? (ownAddress(endpoint) ?? ANY_PORT) : { ...ANY_PORT, port };
  return { ...own, host: host ?? own.host };
}

function refuseClashes(endpoints: readonly Endpoint[]): void {
  for (const endpoint of endpoints) {
    const first = endpoints.find((other) => signatureOf(other) === signatureOf(endpoint));
    if (first === undefined || first === endpoint) continue;
    throw invalidOption(
      `On one port, no request could tell ${quote(endpoint.name)} from ${quote(first.name)}. Serve them apart, with --only.`,
    );
  }
}

function announce({ name, method, url }: Endpoint, { origin }: Listener): string {
  return `${name}  ${method} ${origin}${pathOf(new URL(url))}\n`;
}

function log({ endpoint, method, url, status, fault, request }: Call): void {
  const [first, ...others] = request.violations;
  const verdict =
    first === undefined
      ? 'valid'
      : first.message + (others.length > 0 ? ` (and ${others.length} more)` : '');
  const note = fault === undefined ? '' : `, fault ${fault}`;
  tell(
    `${endpoint}  ${method} ${new URL(url).pathname}  ${status ?? 'no answer'}  ${verdict}${note}`,
  );
}
