export type { Connection } from './database/session.ts';
export { type Dataset, dataset } from './dataset.ts';
export type { ColumnOverride, DatasetOptions } from './options.ts';
export { type SeededTable, type SeedOptions, seedDatabase } from './seed-database.ts';
