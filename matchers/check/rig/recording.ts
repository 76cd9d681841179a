import type { Admission } from '../../../generators/handlers/admission.ts';
import { faultyReply, spoilsBody } from '../../../generators/handlers/faults.ts';
import { goodReply } from '../../../generators/handlers/make-up.ts';
import { errorReply } from '../../../generators/handlers/refusal.ts';
import type { Miss, Route } from '../../../generators/handlers/routing.ts';
import { type Incoming, isSuccess, type Reply, textOf } from '../../../generators/handlers/wire.ts';
import { carriedValues } from '../../../src/relay/carrying/merge.ts';
import { type Passage, projections } from '../../../src/relay/carrying/project.ts';
import { readBody, writeDocument } from '../../../src/relay/message.ts';
import type { Endpoint, Stage } from '../../../src/relay/model.ts';
import { faultReason, peekEnvelope } from '../../../src/relay/soap.ts';
import type { Params } from '../../../src/relay/url-template.ts';
import type { Settings } from '../options.ts';
import type { LoggedMessage } from '../report.ts';
import type { Exchange, Outcome, Outgoing, Sending, Stray, Trial } from './exchange.ts';
import { mismatchesOf } from './mismatches.ts';
import { overlay, overridden } from './overlay.ts';
import { fitForPaths } from './path-values.ts';
import { COMPACT } from './request-writer.ts';

/** What came back from the service. */
export type Ending =
  | Extract<Outcome, { kind: 'timeout' | 'broken' }>
  | {
      readonly kind: 'answer';
      readonly status: number;
      readonly headers: Headers;
      readonly content: Uint8Array;
    };

/** An exchange while it lasts: it answers the calls to upstreams, and notes what passes. */
export class Recording {
  readonly request: Outgoing;
  certain = true;
  readonly #trial: Trial;
  readonly #settings: Settings;
  readonly #history: Passage[] = [];
  readonly #sendings: Sending[] = [];
  readonly #strays: Stray[] = [];
  readonly #log: LoggedMessage[] = [];
  #faulted = false;
  #unplayable: string | undefined;

  constructor(trial: Trial, request: Outgoing, settings: Settings) {
    this.#trial = trial;
    this.request = request;
    this.#settings = settings;
    const stage = settings.relay.service.request;
    if (stage !== undefined && request.broken === undefined)
      this.#history.push({ stage, value: request.value });
    this.#note('service.request', `${request.method} ${request.url}`, request.body);
  }

  /** In how many carried values a call would differ, if it were made for this request. */
  distanceTo(route: Route, { request }: Admission): number {
    return mismatchesOf(this.#sending(route, 'request', request), this.request.params).length;
  }

  /** Answers a call to an upstream. `signal` ends a hang. */
  async answer(
    route: Route,
    { request, refused }: Admission,
    { method, url }: Incoming,
    signal: AbortSignal,
  ): Promise<Reply | undefined> {
    const { endpoint, params } = route;
    this.#sendings.push(this.#sending(route, 'request', request));
    this.#note(`${endpoint.name}.request`, `${method} ${url.href}`, request.body);
    if (refused === undefined && endpoint.request !== undefined) {
      this.#history.push({ stage: endpoint.request, value: request.value });
    }
    const fault = this.#trial.fault?.upstream === endpoint ? this.#trial.fault.fault : undefined;
    const stage = `${endpoint.name}.response`;
    if (refused !== undefined || fault === undefined) {
      const reply = refused ?? this.#goodReply(endpoint, params);
      this.#note(stage, `${reply.status}`, reply.body);
      return reply;
    }
    const good = async (): Promise<Reply> => this.#goodReply(endpoint, params);
    // A hang has to be on record before it ends.
    this.#faulted = true;
    if (fault === 'hang') this.#note(stage, 'no answer');
    const reply = await faultyReply(fault, endpoint, good, signal);
    if (fault !== 'hang') this.#note(stage, `${reply?.status ?? 'connection broken'}`, reply?.body);
    // Half of a CSV file, for one, may be a valid answer.
    if (reply !== undefined && spoilsBody(fault)) {
      this.#faulted =
        fault === 'wrong-content-type' ||
        !readBody(endpoint.response, reply.body, new Headers()).valid;
    }
    return reply;
  }

  /** Notes a call that is for no upstream. */
  stray({ method, url }: Incoming, { reason }: Miss): void {
    this.#strays.push({ call: `${method} ${url.href}`, reason });
  }

  /** The exchange, once the service has ended it. */
  finish(ending: Ending): Exchange {
    const outcome = ending.kind === 'answer' ? this.#readAnswer(ending) : ending;
    if (outcome.kind === 'timeout')
      this.#note('service.response', `no answer within ${this.#settings.timeout} ms`);
    if (outcome.kind === 'broken')
      this.#note('service.response', `connection broken: ${outcome.reason}`);
    return {
      trial: this.#trial,
      request: this.request,
      sendings: [...this.#sendings],
      strays: [...this.#strays],
      faulted: this.#faulted,
      certain: this.certain,
      unplayable: this.#unplayable,
      outcome,
      log: [...this.#log],
    };
  }

  #readAnswer({ status, headers, content }: Extract<Ending, { kind: 'answer' }>): Outcome {
    const { service } = this.#settings.relay;
    const message = readBody(isSuccess(status) ? service.response : undefined, content, headers);
    this.#note('service.response', `${status}`, message.body);
    const speaksSoap = (service.response ?? service.request)?.envelope !== undefined;
    const isSoapFault = speaksSoap && faultReason(peekEnvelope(message.body)) !== undefined;
    if (isSoapFault || !isSuccess(status)) return { kind: 'error', status, isSoapFault };
    this.#sendings.push(
      this.#sending({ endpoint: service, params: this.request.params }, 'response', message),
    );
    return { kind: 'success', status, isSoapFault };
  }

  #sending(route: Route, side: Sending['side'], message: Sending['message']): Sending {
    // What an upstream told a companion says nothing about this request.
    const { request } = this.#settings.relay.service;
    const history = this.#history.filter(({ stage }) => this.certain || stage === request);
    return { ...route, side, message, history };
  }

  #goodReply(endpoint: Endpoint, params: Params): Reply {
    const reply = goodReply(endpoint, (stage) => this.#document(stage, params));
    if (endpoint.response === undefined) return reply;
    const { value, violations } = readBody(endpoint.response, reply.body, new Headers());
    const [violation] = violations;
    if (violation === undefined) {
      this.#history.push({ stage: endpoint.response, value });
      return reply;
    }
    this.#unplayable = `a carried value is not valid in ${endpoint.response.name} (${violation.message})`;
    return errorReply(endpoint, 500, this.#unplayable);
  }

  #document(stage: Stage, params: Params): string {
    const { values, documents } = this.#trial;
    if (stage.entity === undefined) return documents.get(stage.name)?.text ?? '';
    const generated = fitForPaths(stage.entity, values.get(stage.name) ?? {}, this.#settings);
    const own = overridden(stage, generated, this.#settings);
    const carried = carriedValues(projections(stage, this.#history, params));
    return writeDocument(stage, overlay(stage.entity, own, carried), COMPACT);
  }

  #note(stage: string, summary: string, body: Reply['body'] = ''): void {
    this.#log.push({ stage, summary, body: textOf(body) });
  }
}
