import type { Passage } from '../../src/relay/carrying/project.ts';
import { readBody } from '../../src/relay/message.ts';
import type { Endpoint } from '../../src/relay/model.ts';
import type { Params } from '../../src/relay/url-template.ts';
import { messageOf, SpecimenError } from '../../src/spec/errors.ts';
import type { WarningHandler } from '../../src/spec/warnings.ts';
import { admit } from './admission.ts';
import type { Call, Override } from './call.ts';
import { type Fault, faultyReply } from './faults.ts';
import { goodReply, makeUp, type Occasion, seedFor } from './make-up.ts';
import { errorReply } from './refusal.ts';
import { Script } from './script.ts';
import { type Incoming, isSuccess, type Reply, toReply } from './wire.ts';

/** What the players of one mock share. */
export interface Company {
  readonly seed: number;
  readonly calls: Call[];
  readonly onWarning: WarningHandler;
  /** Told of each call once it has ended. */
  readonly onCall?: ((call: Call) => void) | undefined;
}

/** What an endpoint does between a request and its answer: more history, or an error to send. */
export type Errand = (
  call: Call,
  occasion: Occasion,
  signal: AbortSignal,
) => Promise<Occasion | Reply>;

/** Plays one endpoint. */
export class Player {
  readonly endpoint: Endpoint;
  readonly faults: Script<Fault> = new Script();
  /** Those of the request are for a mocked service that calls this endpoint. */
  readonly overrides: Readonly<Record<'request' | 'response', Script<Override>>> = {
    request: new Script(),
    response: new Script(),
  };
  readonly #company: Company;
  readonly #errand: Errand | undefined;
  #untilReset = new AbortController();

  constructor(endpoint: Endpoint, company: Company, errand?: Errand) {
    this.endpoint = endpoint;
    this.#company = company;
    this.#errand = errand;
  }

  /** Forgets its overrides and faults, and breaks off the calls that are waiting. */
  reset(): void {
    for (const script of [this.faults, ...Object.values(this.overrides)]) script.clear();
    this.#untilReset.abort();
    this.#untilReset = new AbortController();
  }

  /** Answers a request. `earlier` is what has passed before it, where that is known. */
  async answer(
    incoming: Incoming,
    params: Params,
    earlier: readonly Passage[] = [],
  ): Promise<Reply | undefined> {
    const { endpoint } = this;
    const { request, refused } = admit({ endpoint, params }, incoming);
    const fault = refused === undefined ? this.faults.take() : undefined;
    const call: Call = {
      endpoint: endpoint.name,
      method: incoming.method,
      url: incoming.url.href,
      params,
      headers: Object.fromEntries(incoming.headers),
      request,
      fault,
      status: undefined,
      response: undefined,
    };
    this.#company.calls.push(call);
    const signal = AbortSignal.any([incoming.signal, this.#untilReset.signal]);
    const good = (): Promise<Reply | undefined> => this.#goodAnswer(call, earlier, signal);
    const reply =
      refused ??
      (await (fault === undefined ? good() : faultyReply(fault, endpoint, good, signal)));
    const succeeded = reply !== undefined && isSuccess(reply.status);
    const response = succeeded
      ? readBody(endpoint.response, reply.body, new Headers(reply.headers))
      : undefined;
    Object.assign(call, { status: reply?.status, response });
    this.#company.onCall?.(call);
    return reply;
  }

  async #goodAnswer(
    call: Call,
    earlier: readonly Passage[],
    signal: AbortSignal,
  ): Promise<Reply | undefined> {
    const { endpoint } = this;
    const { params, request } = call;
    const { value } = request;
    const start: Occasion = {
      seed: seedFor(this.#company.seed, endpoint.name, params, new URL(call.url).search, value),
      history:
        endpoint.request === undefined ? earlier : [...earlier, { stage: endpoint.request, value }],
      params,
    };
    try {
      const occasion = (await this.#errand?.(call, start, signal)) ?? start;
      if ('status' in occasion) return occasion;
      const overrides = await resolveOverride(this.overrides.response.take(), call);
      if (overrides instanceof Response) return await toReply(overrides);
      return goodReply(endpoint, (stage) => makeUp(stage, occasion, overrides).document);
    } catch (error) {
      // The code under test may well swallow a 500, so the person who runs it is told too.
      const message = `The mock of ${endpoint.name} cannot answer, with the carried values and the overrides that it has: ${messageOf(error)}`;
      this.#company.onWarning({
        code: error instanceof SpecimenError ? error.code : 'plugin-failed',
        message,
      });
      return errorReply(endpoint, 500, message);
    }
  }
}

/** What an override comes to for one call. */
export async function resolveOverride(
  override: Override | undefined,
  call: Call,
): Promise<unknown> {
  return typeof override === 'function' ? override(call.request.value, call) : override;
}
