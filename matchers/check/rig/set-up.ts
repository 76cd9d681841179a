import { atOrigin } from '../../../generators/handlers/routing.ts';
import { byAddress, ownAddress, serve } from '../../../generators/handlers/serve.ts';
import { type FetchHandler, receive, toResponse } from '../../../generators/handlers/wire.ts';
import { messageOf, type Problem, SpecError } from '../../../src/spec/errors.ts';
import { invalidOption } from '../../../src/spec/options.ts';
import { quote } from '../../../src/text/quote.ts';
import type { ServiceHandler, Settings } from '../options.ts';
import { intercept, isFetchReplaced, type Release } from './intercept.ts';
import { Rig } from './rig.ts';
import { isServedHere } from './same-process.ts';

/** Runs `work` while the upstreams are played, and leaves the process as it was. */
export async function withRig<Result>(
  settings: Settings,
  work: (rig: Rig) => Promise<Result>,
): Promise<Result> {
  const { handler, relay, server } = settings;
  const rig = new Rig(settings, handler === undefined ? await overNetwork() : inProcess(handler));
  const releases: Release[] = [];
  try {
    const obstacles = handler === undefined ? await listenAsUpstreams(rig, releases) : [];
    if (obstacles.length > 0 && !(await isServedHere(new URL(relay.service.url)))) {
      throw new SpecError(obstacles);
    }
    // A server of this process would meet the suite's own handlers before it met our ports.
    if (
      handler !== undefined ||
      obstacles.length > 0 ||
      server !== undefined ||
      isFetchReplaced()
    ) {
      const answer: FetchHandler = async (request) => {
        const incoming = await receive(request, relay.service.limits);
        return toResponse(await rig.answer(atOrigin(relay.upstreams, incoming.url), incoming));
      };
      releases.unshift(await intercept(settings, answer));
    }
    return await work(rig);
  } finally {
    for (const release of releases) await release();
  }
}

/** Listens at the upstreams' own addresses. It gives the reasons for those where it cannot. */
async function listenAsUpstreams(rig: Rig, releases: Release[]): Promise<Problem[]> {
  const { service, upstreams } = rig.settings.relay;
  const obstacles = upstreams
    .filter((upstream) => ownAddress(upstream) === undefined)
    .map(({ name, url, place }): Problem => {
      const message =
        `Cannot play ${quote(name)} at ${url} for a service in another process: that needs a plain http URL on loopback. ` +
        `Point the service at one such as http://127.0.0.1:4000, and give the same with --upstream ${name}=URL, or the option "urls" of loadRelay.`;
      return { code: 'unsupported', message, ...place };
    });
  for (const { address, endpoints } of byAddress(upstreams, ownAddress)) {
    try {
      const listener = await serve(address, service.limits, (incoming) =>
        rig.answer(endpoints, incoming),
      );
      releases.push(listener.close);
    } catch (error) {
      const message = `${messageOf(error)} The check has to play ${quote(endpoints[0]?.name)} there, so stop the real upstream or its mock, or use another port.`;
      obstacles.push({ code: 'connection-failed', message });
    }
  }
  return obstacles;
}

/** Sends past the suite's MSW server, which may mock the service or refuse what it does not know. */
async function overNetwork(): Promise<FetchHandler> {
  const send = globalThis.fetch;
  const msw = isFetchReplaced() ? await import('msw').catch(() => undefined) : undefined;
  return (request) => send(msw?.bypass(request) ?? request, { signal: request.signal });
}

/** Calls a handler as a server would: what it throws becomes a 500. */
function inProcess(handler: ServiceHandler): FetchHandler {
  return async (request) => {
    let response: Response;
    try {
      response = await handler(request);
    } catch (error) {
      return new Response(`The handler threw: ${messageOf(error)}`, { status: 500 });
    }
    if (typeof response?.status === 'number') return response;
    throw invalidOption(`The service's handler must give a Response, not ${quote(response)}.`);
  };
}
