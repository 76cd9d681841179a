import { expect } from 'vitest';
import type { ValidateOptions } from '../src/entity/message/validate.ts';
import type { Entity } from '../src/entity/model.ts';
import { toMatchEntity } from './to-match-entity.ts';

/** The matchers that importing `specimen-kit/vitest` adds to `expect`. */
export interface SpecimenMatchers<Result = void> {
  /** The value, JSON text, XML text or bytes breaks no rule of the entity. */
  toMatchEntity(entity: Entity<unknown>, options?: ValidateOptions): Result;
}

declare module 'vitest' {
  // Without type parameters, whose number differs between Vitest 4 and 5.
  interface Matchers extends SpecimenMatchers {}
  // biome-ignore lint/suspicious/noExplicitAny: an asymmetric matcher stands in for a value of any type.
  interface AsymmetricMatchersContaining extends SpecimenMatchers<any> {}
}

expect.extend({ toMatchEntity });
