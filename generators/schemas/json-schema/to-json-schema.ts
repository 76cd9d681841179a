import type { Schema } from '../../../src/extraction/schema.ts';
import { isSchema } from '../../../src/extraction/schema.ts';
import { checkOptions, WARNING_OPTIONS } from '../../../src/spec/options.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { gapReporter } from '../gaps.ts';
import { type EntitySource, entitiesOf, outermost } from '../sources.ts';
import { Definitions } from './definitions.ts';
import { extractionSchema } from './extraction-schema.ts';
import type { JsonSchema } from './keywords.ts';

const DRAFT = 'https://json-schema.org/draft/2020-12/schema';

/**
 * A JSON Schema (2020-12) of an entity, or of the result of an extraction. Of several entities, it
 * accepts any that no other embeds.
 */
export function toJsonSchema(
  source: EntitySource | Schema,
  options: WarningOptions = {},
): JsonSchema {
  checkOptions(options, WARNING_OPTIONS, 'toJsonSchema');
  if (isSchema(source)) return { $schema: DRAFT, ...extractionSchema(source, options) };
  const roots = outermost(entitiesOf(source));
  const root = roots.length === 1 ? roots[0] : undefined;
  const report = gapReporter('JSON Schema', options);
  const definitions = new Definitions({ home: '#/$defs/', report, root });
  const body =
    root === undefined
      ? { anyOf: roots.map((entity) => ({ $ref: definitions.refer(entity) })) }
      : definitions.entitySchema(root);
  const $defs = definitions.all();
  return { $schema: DRAFT, ...body, ...(Object.keys($defs).length > 0 && { $defs }) };
}
