import type { MatcherState } from 'vitest';
import { assertEntity } from '../src/entity/assert-entity.ts';
import { READ_OPTIONS, type ReadMessageOptions } from '../src/entity/message/from-xml.ts';
import { readMessage } from '../src/entity/message/read-message.ts';
import { validate } from '../src/entity/message/validate.ts';
import type { Entity } from '../src/entity/model.ts';
import { entityLabel } from '../src/entity/names.ts';
import { toProblem } from '../src/entity/violation.ts';
import { DataError, formatProblem, type Problem } from '../src/spec/errors.ts';
import { checkOptions } from '../src/spec/options.ts';

/** Passes for a value, JSON text, XML text or bytes that breaks no rule of the entity. */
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
  if (received instanceof Promise || received instanceof Response || received instanceof Request) {
    throw new TypeError(
      'toMatchEntity needs the message itself. Use `await expect(response.text()).resolves`, or await it first.',
    );
  }
  const input = received instanceof ArrayBuffer ? new Uint8Array(received) : received;
  try {
    const isText = typeof input === 'string' || ArrayBuffer.isView(input);
    const { violations } = isText
      ? readMessage(entity, input as string | Uint8Array, options)
      : validate(entity, input, { allowUnknown: options.allowUnknown });
    return violations.map(toProblem);
  } catch (error) {
    // Past a limit, nothing is known about the message, so `.not` must not pass.
    if (error instanceof DataError && error.code !== 'limit-exceeded') return error.problems;
    throw error;
  }
}
