import { stripVTControlCharacters } from 'node:util';

/** The message of a failing assertion, below its first line and without colours. */
export function failureOf(assertion: () => void) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters((error as Error).message).replace(/^.*\n\n/, '');
  }
  throw new Error('Expected the assertion to fail.');
}
