import type { MessageFormat } from '../../../src/entity/message/read-message.ts';
import type { EntityValue } from '../../../src/entity/model.ts';
import type { Rule } from '../../../src/entity/violation.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import type { ArbitraryOverrides } from '../overrides.ts';

/** How cases are written. */
export interface CaseOptions<Format = MessageFormat | undefined, Value = EntityValue>
  extends WarningOptions {
  /** What every case has, but for the one thing that is wrong in it. */
  readonly overrides?: ArbitraryOverrides<Value> | undefined;
  /** With a format, payloads are XML or JSON text. Without, they are plain values. */
  readonly format?: Format;
}

/** What a case sends: text in a format, or else a plain value. */
export type Payload<Format> = Format extends MessageFormat ? string : EntityValue;

/** A message with exactly one violation, which has this `path` and `rule`. */
export interface InvalidCase<Sent = EntityValue> {
  readonly payload: Sent;
  readonly path: string;
  readonly rule: Rule;
}

/** A message with one thing in it that is just inside or just outside the rules. */
export type BoundaryCase<Value = EntityValue, Sent = EntityValue> = {
  /** No two cases of a list have the same. */
  readonly name: string;
  readonly payload: Sent;
  /** Where the special thing stands; empty for the message as a whole. */
  readonly path: string;
} & (
  | { readonly valid: true; readonly value: Value; readonly rule?: undefined }
  | {
      readonly valid: false;
      readonly value?: undefined;
      readonly rule: Rule;
      /** Empty, unless no value past a bound keeps the field's other rules. */
      readonly alsoBreaks: readonly Rule[];
    }
);
