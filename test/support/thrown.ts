import { SpecimenError } from '../../src/spec/errors.ts';

/** The error of the kit that `action` throws. Any other outcome fails the test. */
export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof SpecimenError) return error;
    throw error;
  }
  throw new Error('Expected an error, and none was thrown.');
}
