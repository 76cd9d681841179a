import type { HttpHandler } from 'msw';
import type { EntityValue } from '../../src/entity/model.ts';
import { defineEndpoint, type EndpointDefinition } from '../../src/relay/define-endpoint.ts';
import type { Endpoint } from '../../src/relay/model.ts';
import type { LimitOptions } from '../../src/spec/limits.ts';
import { checkOptions, invalidOption, LOAD_OPTIONS, whole } from '../../src/spec/options.ts';
import type { Call, Override } from './call.ts';
import { Cast, type MockOptions } from './cast.ts';
import type { Fault } from './faults.ts';
import { mswHandler } from './msw-handler.ts';
import { atOrigin, atPath, isOtherOperation } from './routing.ts';
import type { Times } from './script.ts';
import { receive, toResponse } from './wire.ts';

/** The options of `mockEndpoint`. */
export interface MockEndpointOptions extends MockOptions, LimitOptions {}

/** One mocked endpoint. */
export interface EndpointMock<RequestValue = EntityValue, ResponseValue = EntityValue> {
  /** For `setupServer` or `server.use`. */
  readonly handlers: HttpHandler[];
  /** Every call since the last reset, in the order of arrival. */
  readonly calls: readonly Call<RequestValue, ResponseValue>[];
  /** Sets values of the response. The rest is carried or made up. */
  override(override: Override<ResponseValue, RequestValue>, options?: Times): void;
  /** Makes it go wrong on valid requests. */
  fail(fault: Fault, options?: Times): void;
  /** Forgets calls, overrides and faults, and breaks off the calls that hang. */
  reset(): void;
}

/**
 * An MSW handler for one endpoint, with no relay file. It leaves other methods and other SOAP
 * operations at its URL to other handlers.
 */
export function mockEndpoint<RequestValue = EntityValue, ResponseValue = EntityValue>(
  definition: EndpointDefinition<RequestValue, ResponseValue> | Endpoint,
  options: MockEndpointOptions = {},
): EndpointMock<RequestValue, ResponseValue> {
  checkOptions(options, { ...LOAD_OPTIONS, seed: whole() }, 'mockEndpoint');
  const endpoint = defineEndpoint(definition, options);
  const { name, method, limits } = endpoint;
  const cast = new Cast([endpoint], options);
  const claims = async (request: Request): Promise<boolean> => {
    const url = new URL(request.url);
    if (request.method !== method || atPath(atOrigin([endpoint], url), url).length === 0)
      return false;
    if (endpoint.request?.envelope === undefined) return true;
    return !isOtherOperation(endpoint, await receive(request.clone(), limits));
  };
  const handler = mswHandler(claims, async (request) =>
    toResponse(await cast.answer([endpoint], await receive(request, limits))),
  );
  return {
    handlers: [handler],
    calls: cast.calls as Call<RequestValue, ResponseValue>[],
    override: (override, times) => {
      if (endpoint.response === undefined)
        throw invalidOption('This endpoint has no "response" to override.');
      cast.override(`${name}.response`, override as Override, times);
    },
    fail: (fault, times) => cast.fail(name, fault, times),
    reset: () => cast.reset(),
  };
}
