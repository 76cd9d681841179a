import { DataError } from '../../src/spec/errors.ts';
import { checkArgument, type Expectation } from '../../src/spec/options.ts';
import type { CheckFailure, CheckReport, CheckResult, LoggedMessage } from './report.ts';

const MAX_BODY = 1500;
const REPORT: Expectation = [
  'what checkRelay gives, or the "report" of its error',
  (value) => Array.isArray(Object(value).failures),
];

/** What `checkRelay` throws for a service that fails. Its message is the report as text. */
export class CheckFailedError extends DataError {
  declare readonly report: CheckReport;

  constructor(report: CheckReport) {
    super({ code: 'check-failed', message: formatReport(report) });
    // Test runners print an error's own keys, which would show the whole report twice more.
    Object.defineProperty(this, 'report', { value: report });
    Object.defineProperty(this, 'problems', { enumerable: false });
  }
}

/** A report as people read it. */
export function formatReport(report: CheckReport): string {
  checkArgument('The argument of formatReport', report, REPORT);
  const { passed, seed, checks, failures } = report;
  const headline = passed
    ? `The service passed, with seed ${seed}.`
    : `The service has ${counted(failures.length, 'failure')}, with seed ${seed}.`;
  const replay = `To replay: checkRelay(relay, { seed: ${seed} }), or specimen check --seed ${seed}, with the same options.`;
  const details = failures.map((failure, index) => `${index + 1}) ${formatFailure(failure)}`);
  return [
    headline,
    checks.map(formatResult).join('\n'),
    ...details,
    ...(passed ? [] : [replay]),
  ].join('\n\n');
}

/** One failure, with the messages along the way. */
export function formatFailure({
  check,
  stage,
  field,
  message,
  alsoAt,
  messages,
  curl,
}: CheckFailure): string {
  const parts = [
    message + (alsoAt.length === 0 ? '' : `\nAlso at: ${alsoAt.join(', ')}`),
    messages.map(formatMessage).join('\n'),
    curl.length > 2 * MAX_BODY
      ? 'The curl command is long: see "curl" in the report as data.'
      : curl,
  ];
  // A line break inside the command is part of its body, so only its first line is indented.
  const indented = parts.map((part) => (part === curl ? `   ${part}` : part.replace(/^/gm, '   ')));
  return `${check}: ${stage}${field && `, ${field}`}\n${indented.join('\n\n')}`;
}

function formatResult({ name, status, cases, notes }: CheckResult): string {
  const count = cases === 0 ? [] : [counted(cases, 'case')];
  const word = status === 'failed' ? 'FAILED' : status;
  return `  ${word.padEnd(9)}${name.padEnd(18)}${[...count, ...notes].join('; ')}`.trimEnd();
}

function formatMessage({ stage, summary, body }: LoggedMessage): string {
  const rest = body.length > MAX_BODY ? `… (${body.length - MAX_BODY} more characters)` : '';
  const shown =
    body
      .slice(0, MAX_BODY)
      .trimEnd()
      .replace(/[^\P{Cc}\t\n]/gu, visible) + rest;
  return `${stage}  ${summary}${shown && `\n${shown.replace(/^/gm, '  ')}`}`;
}

// What a service sends must not steer the terminal.
const visible = (control: string): string =>
  `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`;

/** `1 case`, `2 cases`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
