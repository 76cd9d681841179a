export * from './documents/index.ts';
export * from './fixtures/index.ts';
export * from './seeding/index.ts';
