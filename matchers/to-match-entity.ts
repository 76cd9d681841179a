import type { MatcherState } from 'vitest';
import { assertEntity } from '../src/entity/assert-entity.ts';
import {
  READ_OPTIONS,
  type ReadMessageOptions,
  readXmlMessage,
} from '../src/entity/message/from-xml.ts';
import { readMessage } from '../src/entity/message/read-message.ts';
import { validate } from '../src/entity/message/validate.ts';
import type { Entity } from '../src/entity/model.ts';
import { entityLabel } from '../src/entity/names.ts';
import { toProblem, type Verdict } from '../src/entity/violation.ts';
import { DataError, formatProblem, type Problem } from '../src/spec/errors.ts';
import { checkOptions } from '../src/spec/options.ts';
import { isDomNode } from '../src/xml/read-dom.ts';
import { asContent, assertSettled } from './received.ts';

/** Passes for a value, JSON or XML text, bytes or a DOM that breaks no rule of the entity. */
export function toMatchEntity(
  this: MatcherState,
  received: unknown,
  entity: Entity<unknown>,
  options: ReadMessageOptions = {},
): { pass: boolean; message: () => string } {
  assertEntity(entity);
  checkOptions(options, READ_OPTIONS, 'toMatchEntity');
  const problems = problemsOf(entity, received, options);
  const message = (): string => {
    const hint = this.utils.matcherHint('toMatchEntity', 'received', 'entity', {
      isNot: this.isNot,
      promise: this.promise,
    });
    const label = entityLabel(entity);
    if (problems.length === 0)
      return `${hint}\n\nExpected a message that is no valid ${label}, but this is one:\n${this.utils.printReceived(received)}`;
    return `${hint}\n\nThis is no valid ${label}:\n\n${problems.map(formatProblem).join('\n')}`;
  };
  return { pass: problems.length === 0, message };
}

function problemsOf(
  entity: Entity,
  received: unknown,
  options: ReadMessageOptions,
): readonly Problem[] {
  assertSettled(received, 'toMatchEntity');
  try {
    return verdictOn(entity, received, options).violations.map(toProblem);
  } catch (error) {
    // Past a limit, nothing is known about the message, so `.not` must not pass.
    if (error instanceof DataError && error.code !== 'limit-exceeded') return error.problems;
    throw error;
  }
}

function verdictOn(entity: Entity, received: unknown, options: ReadMessageOptions): Verdict {
  // A plain value may have a field `nodeType` of its own.
  if (isDomNode(received) && received.constructor !== Object)
    return readXmlMessage(entity, received, options);
  const content = asContent(received);
  if (content !== undefined) return readMessage(entity, content, options);
  return validate(entity, received, { allowUnknown: options.allowUnknown });
}
