export type { JsonSchema } from './json-schema/keywords.ts';
export { toJsonSchema } from './json-schema/to-json-schema.ts';
export { type OpenApiOptions, toOpenApi } from './openapi/to-openapi.ts';
export type { EntitySource } from './sources.ts';
export { toSpectiflyJson } from './to-spectifly-json.ts';
export { type TypeScriptOptions, toTypeScript } from './typescript/to-typescript.ts';
export { toXsd } from './xsd/to-xsd.ts';
