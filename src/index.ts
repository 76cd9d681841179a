export * from './extraction/index.ts';
export {
  DataError,
  type ErrorCode,
  type Place,
  type Problem,
  SpecError,
  SpecimenError,
} from './spec/errors.ts';
export type { Limits } from './spec/limits.ts';
export type { LoadOptions, SpecSource } from './spec/spec-reader.ts';
