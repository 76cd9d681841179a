import { quote } from '../../../src/text/quote.ts';
import { counted } from '../format-report.ts';
import type { CheckName } from '../report.ts';
import type { Exchange, Outcome, Sending, Stray } from '../rig/exchange.ts';
import { type Mismatch, mismatchesOf } from '../rig/mismatches.ts';
import type { Finding } from './suite.ts';

/** The checks that every valid request is held to. */
export const BASIC_CHECKS: readonly CheckName[] = ['valid-requests', 'messages', 'carried-fields'];

/** What is wrong with the handling of a valid request. What follows from an earlier fault is left out. */
export function judge(exchange: Exchange, checks: readonly CheckName[] = BASIC_CHECKS): Finding[] {
  const { sendings, strays, outcome, request } = exchange;
  const chosen = (findings: Finding[]): Finding[] =>
    findings.filter(({ check }) => checks.includes(check));
  const findings = [
    ...chosen(strays.map(stray)),
    ...sendings.flatMap((sending) => {
      const violations = chosen(violationsOf(sending));
      const carried = mismatchesOf(sending, request.params).map((found) =>
        mismatch(sending, found),
      );
      return violations.length > 0 ? violations : chosen(carried);
    }),
  ];
  if (outcome.kind === 'success' || findings.some(({ check }) => check === 'messages'))
    return findings;
  const message = `The service ${describeOutcome(outcome)} to a valid request.`;
  return [
    ...findings,
    ...chosen([wholeFinding('valid-requests', 'service.response', kindOf(outcome), message)]),
  ];
}

/** A finding that names no field. */
export function wholeFinding(
  check: CheckName,
  stage: string,
  kind: string,
  message: string,
): Finding {
  return { check, stage, field: '', kind, likeness: `${stage} ${kind}`, message };
}

/** Completes "The service …". */
export function describeOutcome(outcome: Outcome): string {
  if (outcome.kind === 'timeout') return 'gave no answer in time';
  if (outcome.kind === 'broken') return 'broke the connection in answer';
  return `answered ${outcome.isSoapFault ? 'with a SOAP fault' : outcome.status}`;
}

/** What two outcomes of the same sort have in common. */
export function kindOf(outcome: Outcome): string {
  return 'status' in outcome ? `${outcome.status}` : outcome.kind;
}

function stray({ call, reason }: Stray): Finding {
  const message = `The service called ${call}, which is no endpoint of the relay. ${reason}`;
  return wholeFinding('messages', 'service.request', 'stray', message);
}

function violationsOf({ endpoint, side, message }: Sending): Finding[] {
  return message.violations.map(({ path, rule, received, line, message: text }) => ({
    check: 'messages',
    stage: `${endpoint.name}.${side}`,
    field: path,
    kind: rule,
    likeness: path === '' ? `${endpoint.name}.${side}` : `${rule} ${quote(received)}`,
    message: `The service sent a message that breaks its spec${path === '' && line ? `, in line ${line}` : ''}. ${text}`,
  }));
}

function mismatch(
  { endpoint, side }: Sending,
  { path, from, expected, received }: Mismatch,
): Finding {
  const [before, after] = [show(expected), show(received)];
  return {
    check: 'carried-fields',
    stage: `${endpoint.name}.${side}`,
    field: path,
    kind: received === undefined ? 'dropped' : expected === undefined ? 'added' : 'changed',
    likeness: `${before} ${after}`,
    message: `${path} was ${before} in ${from}, and arrived as ${after}.${hiddenDifference(expected, received)}`,
  };
}

/** Where two texts part that look the same when quoted: cut short, say, or composed otherwise. */
function hiddenDifference(expected: unknown, received: unknown): string {
  if (typeof expected !== 'string' || typeof received !== 'string') return '';
  const looks = (text: string): string =>
    quote(text)
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '');
  if (looks(expected) !== looks(received)) return '';
  const [before, after] = [[...expected], [...received]];
  const at = [...before, undefined].findIndex((character, index) => character !== after[index]);
  return ` Character ${at + 1} was ${codePoint(before[at])}, and is ${codePoint(after[at])}.`;
}

function codePoint(character: string | undefined): string {
  const digits = character?.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return digits === undefined ? 'absent' : `U+${digits}`;
}

function show(value: unknown): string {
  if (value === undefined) return 'nothing';
  return Array.isArray(value) ? counted(value.length, 'item') : quote(value);
}
