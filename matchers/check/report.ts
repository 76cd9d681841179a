/** The checks, in the order of a report. */
export const CHECK_NAMES = [
  'valid-requests',
  'messages',
  'carried-fields',
  'spelling',
  'invalid-requests',
  'upstream-faults',
  'concurrency',
] as const;

/** The name of a check. */
export type CheckName = (typeof CHECK_NAMES)[number];

/** What `checkRelay` found. It is plain data. */
export interface CheckReport {
  readonly passed: boolean;
  /** The same seed and options send the same requests. */
  readonly seed: number;
  /** Those that were chosen. */
  readonly checks: readonly CheckResult[];
  readonly failures: readonly CheckFailure[];
}

/** How one check went. */
export interface CheckResult {
  readonly name: CheckName;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** How many cases were judged, without those of shrinking. */
  readonly cases: number;
  /** What was left out, and why. */
  readonly notes: readonly string[];
}

/** One distinct way in which the service went wrong, shrunk. */
export interface CheckFailure {
  readonly check: CheckName;
  readonly stage: string;
  /** Such as `items[0].quantity`. Empty where no one field is to blame. */
  readonly field: string;
  readonly message: string;
  /** The other fields that fail in the same way. */
  readonly alsoAt: readonly string[];
  /** What was sent and answered, in order. */
  readonly messages: readonly LoggedMessage[];
  /** A command that sends the request again. */
  readonly curl: string;
}

/** A request or a response on the way to a failure. */
export interface LoggedMessage {
  readonly stage: string;
  /** The method and URL of a request; the status of a response, or why there was none. */
  readonly summary: string;
  readonly body: string;
}
