export * from './inference/index.ts';
export * from './schemas/index.ts';
export * from './tables/index.ts';
