import { type Expectation, oneOf, WARNING_OPTIONS } from '../../src/spec/options.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { isArbitrary } from './overrides.ts';

const overrides: Expectation = [
  'an object of fields',
  (value) => isRecord(value) && !isArbitrary(value),
];

/** The options of the functions of this folder. */
export const XML_ARBITRARY_OPTIONS = { ...WARNING_OPTIONS, overrides };
export const ARBITRARY_OPTIONS = { ...XML_ARBITRARY_OPTIONS, format: oneOf('xml', 'json') };
