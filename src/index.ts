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
export type { Explanation } from './extraction/explanation.ts';
export {
  type ExtractInput,
  extract,
  extractStream,
  type StreamInput,
} from './extraction/extract.ts';
export type { ExtractOptions, StreamOptions } from './extraction/options.ts';
export type { BadRow } from './extraction/rows/row-collector.ts';
export type { Row, RowValue, Transformation } from './extraction/rows/row-schema.ts';
export { loadSchema, parseSchema, type Schema, type SchemaOptions } from './extraction/schema.ts';
export type { Modifier } from './extraction/tree/modifiers/modifier-call.ts';
export type { Tree } from './extraction/tree/tree-schema.ts';
export { loadRelay, parseRelay, type RelayOptions } from './relay/load-relay.ts';
export type { Message } from './relay/message.ts';
export type { Endpoint, Relay, Stage, StageTypes } from './relay/model.ts';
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
