export { checkRelay } from './check-relay.ts';
export { CheckFailedError, formatReport } from './format-report.ts';
export type { CheckOptions } from './options.ts';
export type { CheckFailure, CheckName, CheckReport } from './report.ts';
