export { type ArbitraryOptions, arbitrary } from './arbitrary.ts';
export { boundaryCases } from './boundary-cases.ts';
export type { BoundaryCase, CaseOptions, InvalidCase } from './cases/case.ts';
export { invalidArbitrary } from './invalid-arbitrary.ts';
export type { ArbitraryOverrides } from './overrides.ts';
export { type XmlMessage, xmlArbitrary } from './xml-arbitrary.ts';
