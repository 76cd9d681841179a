export {
  type Catalog,
  type CatalogOptions,
  type EntityTypes,
  loadEntities,
  type ParseEntitiesOptions,
  parseEntities,
} from './entity/catalog.ts';
export { fromXml, type ReadMessageOptions } from './entity/message/from-xml.ts';
export { type ToXmlOptions, toXml } from './entity/message/to-xml.ts';
export { type ValidateOptions, validate } from './entity/message/validate.ts';
export type { Entity, EntityValue, ValueOf } from './entity/model.ts';
export {
  InvalidMessageError,
  type Rule,
  type Verdict,
  type Violation,
} from './entity/violation.ts';
export * from './extraction/index.ts';
export * from './relay/index.ts';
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
