import type { Breach } from '../../../generators/arbitraries/cases/breaker.ts';
import type { Spelling } from '../../../generators/arbitraries/spell-xml.ts';
import type { Fault } from '../../../generators/handlers/faults.ts';
import type { EntityValue } from '../../../src/entity/model.ts';
import type { Rule } from '../../../src/entity/violation.ts';
import type { Passage } from '../../../src/relay/carrying/project.ts';
import type { Message } from '../../../src/relay/message.ts';
import type { Endpoint } from '../../../src/relay/model.ts';
import type { EnvelopeStyle } from '../../../src/relay/soap.ts';
import type { Params } from '../../../src/relay/url-template.ts';
import type { LoggedMessage } from '../report.ts';

/** All that decides one request and the upstreams' answers to it, so that it can be shrunk. */
export interface Trial {
  /** The generated values of the request and of the upstreams' responses, by stage. */
  readonly values: ReadonlyMap<string, EntityValue>;
  /** The same for the stages that have a schema. */
  readonly documents: ReadonlyMap<string, GeneratedDocument>;
  /** For path parameters that nothing else supplies. */
  readonly seed: number;
  readonly spelling?: RequestSpelling | undefined;
  readonly breach?: Breach | undefined;
  readonly fault?: { readonly upstream: Endpoint; readonly fault: Fault } | undefined;
  /** Trials to send at the same moment. */
  readonly companions?: readonly Trial[] | undefined;
}

/** The spelling of a document, and of its SOAP envelope. */
export interface RequestSpelling extends Spelling, Pick<EnvelopeStyle, 'prefix' | 'header'> {}

/** A document for a schema. */
export interface GeneratedDocument {
  readonly text: string;
  /** Looks for a smaller document that still `fails`. */
  readonly shrink?: (fails: (text: string) => Promise<boolean>) => Promise<string>;
}

/** A request to the service. Its headers are without the user's own. */
export interface Outgoing {
  readonly method: string;
  readonly url: string;
  readonly params: Params;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | undefined;
  /** What the body holds, unless it is broken. */
  readonly value: unknown;
  /** The rule that it breaks on purpose. */
  readonly broken: { readonly path: string; readonly rule: Rule } | undefined;
}

/** A message that the service sent, with what it should agree with. */
export interface Sending {
  readonly endpoint: Endpoint;
  readonly side: 'request' | 'response';
  readonly message: Message;
  readonly params: Params;
  readonly history: readonly Passage[];
}

/** A call to an upstream's server that was for none of its endpoints. */
export interface Stray {
  /** Its method and URL. */
  readonly call: string;
  readonly reason: string;
}

/** How the service ended an exchange. */
export type Outcome =
  | { readonly kind: 'timeout' }
  | { readonly kind: 'broken'; readonly reason: string }
  | {
      readonly kind: 'success' | 'error';
      readonly status: number;
      readonly isSoapFault: boolean;
    };

/** One trial as it went. */
export interface Exchange {
  readonly trial: Trial;
  readonly request: Outgoing;
  /** Its calls to upstreams, then its response if that is a success. */
  readonly sendings: readonly Sending[];
  readonly strays: readonly Stray[];
  /** Whether the trial's fault was met. */
  readonly faulted: boolean;
  /** Whether every call is known to belong to this request, and not to a companion. */
  readonly certain: boolean;
  /** Why an upstream could not give a valid answer. The service is then not to blame. */
  readonly unplayable: string | undefined;
  readonly outcome: Outcome;
  readonly log: readonly LoggedMessage[];
}
