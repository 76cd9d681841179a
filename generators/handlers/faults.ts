import { setTimeout as sleep } from 'node:timers/promises';
import { readHeaders } from '../../src/relay/headers.ts';
import { readBody, toBody, writeDocument } from '../../src/relay/message.ts';
import type { Endpoint, Stage } from '../../src/relay/model.ts';
import {
  checkOptions,
  invalidOption,
  OBJECT,
  TEXT,
  unknownName,
  whole,
} from '../../src/spec/options.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { errorReply } from './refusal.ts';
import { isSuccess, type Reply, textOf } from './wire.ts';

/** A way for an endpoint to go wrong: a status, a name, or changes to the answer. */
export type Fault = number | FaultName | ReplyChanges;

type FaultName = (typeof FAULT_NAMES)[number];

/** What is not given stays as it would be. An error status brings an error body. */
interface ReplyChanges {
  /** Milliseconds before the answer. */
  readonly delay?: number | undefined;
  readonly status?: number | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly body?: string | undefined;
}

const FAULT_NAMES = [
  'hang',
  'network-error',
  'empty',
  'cut-off',
  'malformed',
  'wrong-content-type',
  'invalid',
] as const;

/** The longest wait that a timer can hold. */
export const MAX_DELAY: number = 2 ** 31 - 1;

type Spoiler = (reply: Reply, stage: Stage) => Partial<Reply>;

const MALFORMED: Readonly<Record<Stage['format'], (body: string) => string>> = {
  json: (body) => body.replace(/\}$/, ',}'),
  xml: (body) => body.replace(/\/?>\s*$/, 'x>'),
  csv: (body) => `${body}"never closed`,
};

const SPOILERS: Readonly<Record<Exclude<FaultName, 'hang' | 'network-error'>, Spoiler>> = {
  empty: () => ({ body: '' }),
  'cut-off': ({ body }) => ({ body: body.slice(0, body.length >> 1) }),
  malformed: ({ body }, { format }) => ({ body: MALFORMED[format](textOf(body)) }),
  'wrong-content-type': ({ headers }) => ({
    headers: { ...headers, 'content-type': 'text/html; charset=utf-8' },
  }),
  invalid: (_, stage) => ({ body: invalidBody(stage) ?? '' }),
};

/** Refuses what is no fault. */
export function assertFault(fault: unknown): asserts fault is Fault {
  if (typeof fault === 'string') {
    if (!(FAULT_NAMES as readonly string[]).includes(fault))
      throw unknownName('fault', fault, FAULT_NAMES);
    return;
  }
  const changes = typeof fault === 'number' ? { status: fault } : fault;
  if (!isRecord(changes)) {
    throw invalidOption(
      `A fault is a status, a name such as "hang", or { delay, status, headers, body }, not ${quote(fault)}.`,
    );
  }
  checkOptions(
    changes,
    { delay: whole(0, MAX_DELAY), status: whole(200, 599), headers: OBJECT, body: TEXT },
    'a fault',
  );
  readHeaders((changes as ReplyChanges).headers);
}

/** Whether the fault is one of the answer's body. */
export function spoilsBody(fault: Fault): fault is keyof typeof SPOILERS {
  return typeof fault === 'string' && Object.hasOwn(SPOILERS, fault);
}

/** Why an endpoint cannot have a fault, if it cannot. */
export function obstacleTo(fault: Fault, { name, response }: Endpoint): string | undefined {
  if (!spoilsBody(fault)) return undefined;
  if (response === undefined) return `${quote(name)} has no "response" to make ${fault}.`;
  const impossible = fault === 'invalid' && invalidBody(response) === undefined;
  return impossible
    ? `${response.name} has no rule that a well-formed answer could break.`
    : undefined;
}

/** The answer under a fault. `answer` is asked only if the fault needs it. `signal` ends a wait. */
export async function faultyReply(
  fault: Fault,
  endpoint: Endpoint,
  answer: () => Promise<Reply | undefined>,
  signal: AbortSignal,
): Promise<Reply | undefined> {
  if (fault === 'network-error') return undefined;
  if (fault === 'hang') {
    await wait(MAX_DELAY, signal);
    return undefined;
  }
  if (typeof fault === 'string') {
    const [reply, stage] = [await answer(), endpoint.response];
    return reply && stage && { ...reply, ...SPOILERS[fault](reply, stage) };
  }
  const changes: ReplyChanges = typeof fault === 'number' ? { status: fault } : fault;
  const { delay = 0, status } = changes;
  if (delay > 0 && !(await wait(delay, signal))) return undefined;
  const reply =
    status === undefined || isSuccess(status) ? await answer() : errorReply(endpoint, status);
  if (reply === undefined) return undefined;
  const headers = { ...reply.headers, ...readHeaders(changes.headers) };
  return { status: status ?? reply.status, headers, body: changes.body ?? reply.body };
}

/** Whether the whole time passed. */
function wait(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return sleep(milliseconds, true, { signal, ref: milliseconds < MAX_DELAY }).catch(() => false);
}

/** A well-formed body that breaks the spec: at best by lacking every required field. */
function invalidBody(stage: Stage): string | undefined {
  const documents =
    stage.entity === undefined
      ? [stage.format === 'csv' ? 'unexpected\n1\n' : '<unexpected/>']
      : [{}, { unexpected: true }, 'unexpected'].map((value) => writeDocument(stage, value));
  return documents
    .map((document) => toBody(stage, document))
    .find((body) => !readBody(stage, body, new Headers()).valid);
}
