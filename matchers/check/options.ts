import { randomInt } from 'node:crypto';
import { boundaryCases } from '../../generators/arbitraries/boundary-cases.ts';
import type { Overrides } from '../../generators/fixtures/records/overrides.ts';
import { assertFault, type Fault, MAX_DELAY } from '../../generators/handlers/faults.ts';
import type { EntityValue } from '../../src/entity/model.ts';
import type { Rule } from '../../src/entity/violation.ts';
import { readHeaders } from '../../src/relay/headers.ts';
import type { Endpoints } from '../../src/relay/model.ts';
import { relocate, toTemplate } from '../../src/relay/url-template.ts';
import {
  ANYTHING,
  anyOf,
  checkOptions,
  FUNCTION,
  invalidOption,
  OBJECT,
  type OptionTable,
  unknownName,
  WARNING_OPTIONS,
  whole,
} from '../../src/spec/options.ts';
import { emitWarning, type WarningHandler, type WarningOptions } from '../../src/spec/warnings.ts';
import { quote } from '../../src/text/quote.ts';
import { CHECK_NAMES, type CheckName } from './report.ts';

/** A service as a function, such as `app.fetch`. */
export type ServiceHandler = (request: Request) => Response | Promise<Response>;

/** What `checkRelay` needs of the server that `setupServer` gives. */
interface MswServer {
  use(...handlers: never[]): void;
}

/** Values for a stage, or a function that gives them for each generated value. */
type StageOverride =
  Overrides<EntityValue> | ((value: EntityValue) => Overrides<EntityValue> | undefined);

/** The options of `checkRelay`. */
export interface CheckOptions extends WarningOptions {
  /** A fetch handler or a URL. A URL without a path keeps that of the relay, which is the default. */
  readonly service?: ServiceHandler | string | URL | undefined;
  /** The default is all. */
  readonly checks?: readonly CheckName[] | undefined;
  /** Checks to leave out. */
  readonly skip?: readonly CheckName[] | undefined;
  /** Random valid requests. Half as many are respelt, and half as many broken. The default is 100. */
  readonly runs?: number | undefined;
  /** By default each run has another. */
  readonly seed?: number | undefined;
  /** Milliseconds within which the service must answer, also if an upstream hangs. The default is 6000. */
  readonly timeout?: number | undefined;
  /** The faults that each upstream is given, in place of the usual ones. */
  readonly faults?: readonly Fault[] | undefined;
  /** Rules that the service need not enforce, such as `order`. */
  readonly tolerate?: readonly Rule[] | undefined;
  /** For rules that the spec cannot state: values of `service.request` and of upstreams' responses. */
  readonly overrides?: Readonly<Record<string, StageOverride>> | undefined;
  /** Sent with every request. Reports do not show their values. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Your suite's MSW server. It is needed only if the service calls with other than `fetch`. */
  readonly server?: MswServer | undefined;
  /** Told of each case before it is sent. */
  readonly onProgress?: ((check: CheckName, done: number, total: number) => void) | undefined;
}

/** Checked options, with their defaults. */
export interface Settings extends Pick<CheckOptions, 'server' | 'onProgress'> {
  readonly handler: ServiceHandler | undefined;
  /** The relay, with the service at the URL to call. */
  readonly relay: Endpoints;
  readonly checks: readonly CheckName[];
  readonly runs: number;
  readonly seed: number;
  readonly timeout: number;
  readonly faults: readonly Fault[];
  readonly tolerate: readonly Rule[];
  readonly overrides: ReadonlyMap<string, StageOverride>;
  readonly headers: Readonly<Record<string, string>>;
  readonly onWarning: WarningHandler;
}

const OPTIONS: OptionTable<CheckOptions> = {
  ...WARNING_OPTIONS,
  service: ANYTHING,
  checks: ANYTHING,
  skip: ANYTHING,
  runs: whole(0),
  seed: whole(),
  timeout: whole(1, MAX_DELAY),
  faults: ANYTHING,
  tolerate: ANYTHING,
  overrides: OBJECT,
  headers: OBJECT,
  server: ["what MSW's setupServer gives", (value) => typeof Object(value).use === 'function'],
  onProgress: FUNCTION,
};

// The hang is last, because a service that never gives up may be of no use after it.
const USUAL_FAULTS: readonly Fault[] = [
  500,
  503,
  404,
  'network-error',
  'empty',
  'cut-off',
  'malformed',
  'invalid',
  'hang',
];

// Just past the five seconds that many services allow an upstream.
const DEFAULT_TIMEOUT = 6000;

/** Throws `SpecError` for a wrong option. */
export function resolveSettings(relay: Endpoints, options: CheckOptions): Settings {
  checkOptions(options, OPTIONS, 'checkRelay');
  const { service, runs = 100, seed = randomInt(1e9), timeout = DEFAULT_TIMEOUT, server } = options;
  const faults = [options.faults ?? USUAL_FAULTS].flat();
  for (const fault of faults) assertFault(fault);
  // An Express app is a function too, and would throw at every request.
  if (typeof Object(service).listen === 'function') {
    throw invalidOption(
      '"service" is a fetch handler or a URL, not a server or an Express app. Let it listen, and give its URL.',
    );
  }
  const handler = typeof service === 'function' ? service : undefined;
  const url =
    typeof service === 'function' ? relay.service.url : serviceUrl(relay.service.url, service);
  return {
    handler,
    relay: { service: { ...relay.service, url }, upstreams: relay.upstreams },
    checks: chooseChecks(options),
    runs,
    seed,
    timeout,
    faults,
    tolerate: chooseRules(relay, options),
    overrides: readOverrides(relay, options),
    headers: readHeaders(options.headers),
    server,
    onProgress: options.onProgress,
    onWarning: options.onWarning ?? emitWarning,
  };
}

function serviceUrl(written: string, given: string | URL | undefined): string {
  if (given === undefined) return written;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol)) {
    throw invalidOption(
      `"service" is a fetch handler or a URL such as http://127.0.0.1:3000, not ${quote(given)}.`,
    );
  }
  if (url.username + url.password !== '') {
    throw invalidOption(
      'The URL of the service holds a user name or a password. Send them in a header.',
    );
  }
  return relocate(written, toTemplate(String(given)));
}

function chooseChecks({ checks = CHECK_NAMES, skip = [] }: CheckOptions): readonly CheckName[] {
  const [wanted, unwanted] = [[checks].flat(), [skip].flat()];
  for (const name of [...wanted, ...unwanted]) {
    if (!CHECK_NAMES.includes(name)) throw unknownName('check', name, CHECK_NAMES);
  }
  const chosen = CHECK_NAMES.filter((name) => wanted.includes(name) && !unwanted.includes(name));
  if (chosen.length === 0) throw invalidOption('No check is left to run.');
  return chosen;
}

function chooseRules(
  { service: { request } }: Endpoints,
  { tolerate = [] }: CheckOptions,
): readonly Rule[] {
  const rules = [tolerate].flat();
  if (rules.length === 0) return rules;
  const cases =
    request?.entity &&
    boundaryCases(request.entity, { format: request.format, onWarning: () => {} });
  const known = new Set<Rule>(['format', ...(cases ?? []).flatMap(({ rule }) => rule ?? [])]);
  for (const rule of rules)
    if (!known.has(rule)) throw unknownName('rule of service.request', rule, known);
  return rules;
}

function readOverrides(
  { service, upstreams }: Endpoints,
  { overrides = {} }: CheckOptions,
): ReadonlyMap<string, StageOverride> {
  const generated = [service.request, ...upstreams.map(({ response }) => response)];
  const stages = generated.flatMap((stage) => (stage?.entity === undefined ? [] : stage.name));
  checkOptions(overrides, anyOf(stages), '"overrides"');
  return new Map(Object.entries(overrides));
}
