import type { HttpHandler } from 'msw';
import { assertRelay } from '../../src/relay/assert-relay.ts';
import {
  endpointsOf,
  type Relay,
  type StageTypes,
  type StageValue,
} from '../../src/relay/model.ts';
import { ANYTHING, checkOptions, WARNING_OPTIONS, whole } from '../../src/spec/options.ts';
import type { Call, Override } from './call.ts';
import { Cast, chooseEndpoints, type MockOptions } from './cast.ts';
import { type Fault, MAX_DELAY } from './faults.ts';
import { mswHandler } from './msw-handler.ts';
import { atOrigin, atPath, route } from './routing.ts';
import type { Times } from './script.ts';
import { receive, toResponse } from './wire.ts';

/** The options of `mockRelay`. */
export interface MockRelayOptions extends MockOptions {
  /** The endpoints to mock: `service`, or the names of upstreams. The default is all. */
  readonly only?: string | readonly string[] | undefined;
  /** Milliseconds for which the mocked service waits for an upstream. The default is 2000. */
  readonly timeout?: number | undefined;
}

/** The stage whose value the override of a stage is given. */
type Cause<Name> = Name extends `${infer Endpoint}.response`
  ? `${Endpoint}.request`
  : 'service.request';

/** The mocked endpoints of a relay. */
export interface RelayMock<Types = StageTypes> {
  /** For `setupServer` or `server.use`. */
  readonly handlers: HttpHandler[];
  /** Every call since the last reset, in the order of arrival. */
  readonly calls: readonly Call[];
  callsTo<Name extends string>(
    endpoint: Name,
  ): Call<StageValue<Types, `${Name}.request`>, StageValue<Types, `${Name}.response`>>[];
  /** Sets values of a stage, such as `fulfilment.response`. The rest is carried or made up. */
  override<Name extends (keyof Types & string) | (string & {})>(
    stage: Name,
    override: Override<StageValue<Types, Name>, StageValue<Types, Cause<Name>>>,
    options?: Times,
  ): void;
  /** Makes an endpoint go wrong on valid requests. */
  fail(endpoint: string, fault: Fault, options?: Times): void;
  /** Forgets calls, overrides and faults, and breaks off the calls that hang. */
  reset(): void;
}

/** MSW handlers for a relay's endpoints. They judge each request, and answer with carried values. */
export function mockRelay<Types>(
  relay: Relay<Types>,
  options: MockRelayOptions = {},
): RelayMock<Types> {
  assertRelay(relay);
  checkOptions(
    options,
    { ...WARNING_OPTIONS, only: ANYTHING, seed: whole(), timeout: whole(1, MAX_DELAY - 1) },
    'mockRelay',
  );
  const all = endpointsOf(relay);
  const endpoints = chooseEndpoints(all, options.only);
  const cast = new Cast(endpoints, options);
  const { limits } = relay.service;
  // A wrong method or operation at a mocked URL is refused here, not left to reach the network.
  const claims = async (request: Request): Promise<boolean> => {
    const url = new URL(request.url);
    if (atPath(atOrigin(endpoints, url), url).length === 0) return false;
    if (endpoints.length === all.length) return true;
    const found = route(atOrigin(all, url), await receive(request.clone(), limits));
    return 'status' in found || endpoints.includes(found.endpoint);
  };
  const handler = mswHandler(claims, async (request) => {
    const incoming = await receive(request, limits);
    return toResponse(await cast.answer(atOrigin(endpoints, incoming.url), incoming));
  });
  return {
    handlers: [handler],
    calls: cast.calls,
    callsTo: (endpoint) => cast.callsTo(endpoint) as never,
    override: (stage, override, times) => cast.override(stage, override as Override, times),
    fail: (endpoint, fault, times) => cast.fail(endpoint, fault, times),
    reset: () => cast.reset(),
  };
}
