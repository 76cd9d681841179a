import { writeScalar } from '../../src/entity/scalar-types.ts';
import type { Passage } from '../../src/relay/carrying/project.ts';
import { requestHeaders } from '../../src/relay/headers.ts';
import { readBody, toBody } from '../../src/relay/message.ts';
import type { Endpoint } from '../../src/relay/model.ts';
import { fillPath, fitsInPath, type Params, parameterNames } from '../../src/relay/url-template.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { getOwn, isRecord } from '../../src/text/own-key.ts';
import type { Call } from './call.ts';
import { makeUp, type Occasion, seedFor } from './make-up.ts';
import { type Errand, type Player, resolveOverride } from './player.ts';
import { errorReply } from './refusal.ts';
import { type Incoming, isSuccess } from './wire.ts';

/**
 * The work of a mocked service: it calls each mocked upstream in turn, and gives 502 or 504 if one
 * fails. The calls go straight to the players, so none can reach the network.
 */
export function forwarding(
  service: Endpoint,
  upstreams: readonly Player[],
  timeout: number,
): Errand {
  return async (call, start, callerSignal) => {
    const history = [...start.history];
    for (const player of upstreams) {
      const { name, response } = player.endpoint;
      const { params, ...request } = await requestTo(player, call, { ...start, history });
      // Unlike that of AbortSignal.timeout, this timer keeps the process alive while it waits.
      const patience = new AbortController();
      const timer = setTimeout(() => patience.abort(), timeout);
      const signal = AbortSignal.any([callerSignal, patience.signal]);
      const reply = await player.answer({ ...request.incoming, signal }, params, [...history]);
      clearTimeout(timer);

      if (patience.signal.aborted)
        return errorReply(service, 504, `${name} gave no answer within ${timeout} ms.`);
      if (reply === undefined) return errorReply(service, 502, `The connection to ${name} failed.`);
      if (!isSuccess(reply.status))
        return errorReply(service, 502, `${name} answered ${reply.status}.`);
      const { valid, value, violations } = readBody(
        response,
        reply.body,
        new Headers(reply.headers),
      );
      if (!valid)
        return errorReply(service, 502, `${name} sent no valid ${name}.response.`, violations);
      history.push(
        ...request.sent,
        ...(response === undefined ? [] : [{ stage: response, value }]),
      );
    }
    return { ...start, history };
  };
}

interface Outgoing {
  readonly incoming: Omit<Incoming, 'signal'>;
  readonly params: Params;
  readonly sent: readonly Passage[];
}

async function requestTo(
  { endpoint, overrides }: Player,
  call: Call,
  start: Occasion,
): Promise<Outgoing> {
  const { request: stage, method, name } = endpoint;
  const occasion = { ...start, seed: seedFor(start.seed, name) };
  const given = await resolveOverride(overrides.request.take(), call);
  if (given instanceof Response)
    throw invalidOption(`The override of ${name}.request must give values, not a Response.`);
  const draft = stage && { stage, ...makeUp(stage, occasion, given) };
  const known = [draft?.value, ...start.history.map(({ value }) => value).reverse(), start.params];
  const { url, params } = addressOf(endpoint, known, occasion.seed);
  const content = Buffer.from(draft === undefined ? '' : toBody(draft.stage, draft.document));
  const headers = new Headers(requestHeaders(endpoint));
  return {
    incoming: { method, url: new URL(url), headers, content },
    params,
    sent: draft === undefined ? [] : [draft],
  };
}

/**
 * The URL of a request. Each path parameter is the value of that key in the first record that has
 * one, or else is made up.
 */
export function addressOf(
  endpoint: Endpoint,
  records: readonly unknown[],
  seed: number,
): { readonly url: string; readonly params: Params } {
  const find = (name: string, within: readonly unknown[]): string | undefined =>
    within.map((record) => parameterText(record, name)).find((text) => text !== undefined);
  const { response } = endpoint;
  const madeUp = (): unknown =>
    response && makeUp(response, { seed, history: [], params: {} }).value;
  const params = Object.fromEntries(
    parameterNames(endpoint.url).map((name) => [
      name,
      find(name, records) ?? find(name, [madeUp()]) ?? '1',
    ]),
  );
  return { url: fillPath(endpoint.url, params), params };
}

/** A member of a record as a path parameter, if a path can hold it. */
export function parameterText(record: unknown, key: string): string | undefined {
  const value = isRecord(record) ? getOwn(record, key) : undefined;
  const isScalar =
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isScalar && fitsInPath(`${value}`) ? writeScalar(value) : undefined;
}
