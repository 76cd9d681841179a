export { inferEntities } from './infer-entities.ts';
export { type InferSchemaOptions, inferSchema } from './infer-schema.ts';
export type { InferOptions, InferSample } from './samples.ts';
