import pluralize from 'pluralize';
import { readTable } from './csv-table.ts';
import type { EntityDraft } from './entity-draft.ts';
import { entityFiles } from './entity-files.ts';
import { jsonEntity } from './json-entity.ts';
import { type InferOptions, type InferSample, readSamples, type Samples } from './samples.ts';
import { xmlEntity } from './xml-entity.ts';
import { readRecords } from './xml-records.ts';

const TYPES = {
  string: 'String',
  integer: 'Integer',
  float: 'Decimal',
  boolean: 'Boolean',
  timestamp: 'DateTime',
} as const;

/**
 * Entities that describe XML, JSON or CSV samples: the YAML of each by the name of its file, the
 * outermost first. What the entity language cannot describe is left out, with a warning.
 */
export function inferEntities(
  samples: InferSample | readonly InferSample[],
  options: InferOptions = {},
): Record<string, string> {
  return entitiesOf(readSamples(samples, options), options);
}

/** `inferEntities`, for samples that are read already. */
export function entitiesOf(samples: Samples, { root, name }: InferOptions): Record<string, string> {
  const { format, stem, onWarning } = samples;
  // orders-1.json and orders-2.json hold an Order each.
  const byFile = pluralize.singular(
    stem?.replace(/[-_. \d]{1,30}$/, '') || (format === 'CSV' ? 'Row' : 'Message'),
  );
  const draft =
    format === 'XML'
      ? xmlEntity(readRecords(samples, root))
      : (format === 'CSV' ? csvEntity : jsonEntity)(samples, byFile);
  return entityFiles({ ...draft, name: name ?? draft.name }, onWarning);
}

/** The entity of the rows that the inferred row schema extracts. */
function csvEntity(samples: Samples, name: string): EntityDraft {
  const { columns, omissions } = readTable(samples);
  const fields = columns.map(({ name: key, required, guess }) => ({
    name: key,
    jsonName: key,
    type: TYPES[guess.type],
    required,
    doubt: guess.doubt,
  }));
  return { name, fields, omissions };
}
