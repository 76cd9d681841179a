export { type ArbitraryOptions, arbitrary } from './arbitraries/arbitrary.ts';
export { boundaryCases } from './arbitraries/boundary-cases.ts';
export type { BoundaryCase, CaseOptions, InvalidCase } from './arbitraries/cases/case.ts';
export { invalidArbitrary } from './arbitraries/invalid-arbitrary.ts';
export type { ArbitraryOverrides } from './arbitraries/overrides.ts';
export { type XmlMessage, xmlArbitrary } from './arbitraries/xml-arbitrary.ts';
export { documentArbitrary } from './documents/arbitrary.ts';
export type { DocumentOptions } from './documents/options.ts';
export type { Sample } from './documents/workshop.ts';
