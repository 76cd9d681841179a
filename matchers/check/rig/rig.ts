import { admit } from '../../../generators/handlers/admission.ts';
import { errorReply } from '../../../generators/handlers/refusal.ts';
import { route } from '../../../generators/handlers/routing.ts';
import {
  type FetchHandler,
  type Incoming,
  type Reply,
  readContent,
} from '../../../generators/handlers/wire.ts';
import type { Endpoint } from '../../../src/relay/model.ts';
import { DataError, messageOf, SpecimenError } from '../../../src/spec/errors.ts';
import { limitProblem } from '../../../src/spec/limits.ts';
import type { Settings } from '../options.ts';
import { Barrier } from './barrier.ts';
import { patiently } from './clock.ts';
import type { Exchange, Outgoing, Trial } from './exchange.ts';
import { type Ending, Recording } from './recording.ts';
import { RequestWriter } from './request-writer.ts';

/** The trials that are under way. */
interface Round {
  readonly recordings: readonly Recording[];
  readonly barrier: Barrier;
  readonly over: AbortController;
  /** What went wrong on our side while answering, such as an override of the user's. */
  readonly errors: unknown[];
}

const UNREACHABLE = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH'];

/** The service has stopped listening. To shrink now would blame any request at all. */
export class ServiceGone extends Error {
  /** The last exchange that reached it. */
  readonly exchange: Exchange;

  constructor(exchange: Exchange) {
    super('The service stopped listening. This is the last request that it got.');
    this.exchange = exchange;
  }
}

/** Stands on both sides of the service: it sends the requests, and plays the upstreams. */
export class Rig {
  readonly settings: Settings;
  readonly #writer: RequestWriter;
  readonly #send: FetchHandler;
  #round: Round | undefined;
  #last: Exchange | undefined;

  constructor(settings: Settings, send: FetchHandler) {
    this.settings = settings;
    this.#writer = new RequestWriter(settings);
    this.#send = send;
  }

  /** Runs a trial, together with its companions. Its own exchange comes first. */
  async run(trial: Trial): Promise<[Exchange, ...Exchange[]]> {
    const recordings = [trial, ...(trial.companions ?? [])].map(
      (one) => new Recording(one, this.#writer.write(one), this.settings),
    );
    const round = {
      recordings,
      barrier: new Barrier(recordings.length),
      over: new AbortController(),
      errors: [],
    };
    this.#round = round;
    const { signal } = round.over;
    const late = patiently(this.settings.timeout, signal).then((): Ending => ({ kind: 'timeout' }));
    try {
      const exchanges = await Promise.all(
        recordings.map(async (one) =>
          one.finish(await Promise.race([this.#call(one.request, signal), late])),
        ),
      );
      if (round.errors.length > 0) throw round.errors[0];
      this.#last = exchanges[0];
      return exchanges as [Exchange, ...Exchange[]];
    } finally {
      this.#round = undefined;
      round.over.abort(ROUND_OVER);
    }
  }

  /** Answers a call to one of these upstreams, which are those of its host. */
  async answer(endpoints: readonly Endpoint[], incoming: Incoming): Promise<Reply | undefined> {
    const round = this.#round;
    if (round === undefined)
      return errorReply(undefined, 503, 'No request of the check is under way.');
    const found = route(endpoints, incoming);
    if ('status' in found) {
      round.recordings[0]?.stray(incoming, found);
      return found;
    }
    try {
      const admission = admit(found, incoming);
      const owner = nearest(round.recordings, (recording) =>
        recording.distanceTo(found, admission),
      );
      const signal = AbortSignal.any([incoming.signal, round.over.signal]);
      const reply = await owner?.answer(found, admission, incoming, signal);
      await round.barrier.pass();
      return reply;
    } catch (error) {
      round.errors.push(error);
      return errorReply(found.endpoint, 500, messageOf(error));
    }
  }

  async #call({ url, method, headers, body }: Outgoing, signal: AbortSignal): Promise<Ending> {
    const { limits } = this.settings.relay.service;
    const init = { method, headers: { ...headers, ...this.settings.headers }, body, signal };
    // Held until the answer is there: a request that has been collected no longer follows its signal.
    const request = new Request(url, { ...init, redirect: 'manual' });
    try {
      const response = await this.#send(request);
      if (response.type === 'error') return { kind: 'broken', reason: 'a network error' };
      const content = await readContent(response, limits);
      if (content === undefined)
        return { kind: 'broken', reason: limitProblem('size', limits, 'The answer').message };
      return { kind: 'answer', status: response.status, headers: response.headers, content };
    } catch (error) {
      if (error instanceof SpecimenError) throw error;
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      const reason = messageOf(cause) || `${cause.code}`;
      if (!UNREACHABLE.includes(cause.code ?? '')) return { kind: 'broken', reason };
      if (this.#last !== undefined) throw new ServiceGone(this.#last);
      const message = `Cannot reach the service at ${request.url}: ${reason}. Start it, or give its URL as "service" (--service).`;
      throw new DataError({ code: 'connection-failed', message }, { cause: error });
    }
  }
}

// Made once, because the reason that `abort` makes by itself costs a stack trace each time.
const ROUND_OVER = new DOMException('The check has moved on to its next request.', 'AbortError');

/** The request that a call was made for: the one whose values it carries. */
function nearest(
  recordings: readonly Recording[],
  distance: (recording: Recording) => number,
): Recording | undefined {
  if (recordings.length === 1) return recordings[0];
  const distances = recordings.map(distance);
  const tied = recordings.filter((_, index) => distances[index] === Math.min(...distances));
  if (tied.length > 1) for (const recording of tied) recording.certain = false;
  return tied[0];
}
