export type { Explanation } from './explanation.ts';
export { type ExtractInput, extract, extractStream, type StreamInput } from './extract.ts';
export type { ExtractOptions, StreamOptions } from './options.ts';
export type { BadRow } from './rows/row-collector.ts';
export type { Row, RowValue, Transformation } from './rows/row-schema.ts';
export { loadSchema, parseSchema, type Schema, type SchemaOptions } from './schema.ts';
export type { Modifier } from './tree/modifiers/modifier-call.ts';
export type { Tree } from './tree/tree-schema.ts';
