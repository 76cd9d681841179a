export * from './arbitraries/index.ts';
export * from './documents/arbitrary.ts';
