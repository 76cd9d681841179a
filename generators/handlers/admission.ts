import { inspect } from '../../src/entity/message/inspect.ts';
import { toViolation, type Violation } from '../../src/entity/violation.ts';
import { parameterValues } from '../../src/relay/carrying/project.ts';
import { type Message, readBody } from '../../src/relay/message.ts';
import { limitProblem } from '../../src/spec/limits.ts';
import { errorReply, refusal } from './refusal.ts';
import type { Route } from './routing.ts';
import type { Incoming, Reply } from './wire.ts';

/** A request with its verdict, and the answer to it if it is wrong. */
export interface Admission {
  readonly request: Message;
  readonly refused: Reply | undefined;
}

/** Judges the body of a request and its path parameters. */
export function admit(route: Route, { content, headers }: Incoming): Admission {
  const { endpoint } = route;
  const body = readBody(endpoint.request, content ?? '', headers);
  if (content === undefined) {
    const { message } = limitProblem('size', endpoint.limits, 'The body');
    const violation: Violation = {
      path: '',
      rule: 'format',
      expected: 'a smaller body',
      received: undefined,
      message,
    };
    return {
      request: { ...body, valid: false, violations: [violation] },
      refused: errorReply(endpoint, 413, message),
    };
  }
  const violations = [...body.violations, ...parameterViolations(route)];
  if (violations.length === 0) return { request: body, refused: undefined };
  return {
    request: { ...body, valid: false, violations },
    refused: refusal(endpoint, `This is no valid ${endpoint.name}.request.`, violations),
  };
}

/** A parameter that is carried to the response has to be a valid value there. */
function parameterViolations({ endpoint: { response }, params }: Route): Violation[] {
  if (response?.entity === undefined || Object.keys(params).length === 0) return [];
  return inspect(response.entity, parameterValues(response, params))
    .filter(({ rule }) => rule !== 'required')
    .map((finding) => toViolation(finding));
}
