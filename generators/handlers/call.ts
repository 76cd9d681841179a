import type { EntityValue } from '../../src/entity/model.ts';
import type { Message } from '../../src/relay/message.ts';
import type { Params } from '../../src/relay/url-template.ts';
import type { Overrides } from '../fixtures/records/overrides.ts';
import type { Fault } from './faults.ts';

/** One request to a mock. It is listed when it arrives, and completed when it is answered. */
export interface Call<RequestValue = EntityValue, ResponseValue = EntityValue> {
  /** `service`, or the name of an upstream. */
  readonly endpoint: string;
  readonly method: string;
  readonly url: string;
  readonly params: Params;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly request: Message<RequestValue>;
  /** The fault that it met. */
  readonly fault: Fault | undefined;
  /** Absent while there is no answer. */
  readonly status: number | undefined;
  /** Absent unless the status is from 200 to 299. */
  readonly response: Message<ResponseValue> | undefined;
}

/** Values for a stage, or a function that gives them (or a whole `Response`) for each request. */
export type Override<Value = EntityValue, RequestValue = EntityValue> =
  Overrides<Value> | OverrideFunction<Value, RequestValue>;

type OverrideFunction<Value = EntityValue, RequestValue = EntityValue> = (
  request: RequestValue,
  call: Call<RequestValue, unknown>,
) => Outcome<Value> | Promise<Outcome<Value>>;

type Outcome<Value> = Overrides<Value> | Response | undefined;
