import { expect, it } from 'vitest';
import { toPath } from '../../src/text/files.ts';
import { thrownBy } from '../support/thrown.ts';

it.each([new URL('data:,fields'), 'file:///a%2Fb.yaml'])('refuses %s as a path', (url) => {
  expect(thrownBy(() => toPath(url)).code).toBe('invalid-option');
});
