import { eachFixture } from '../../generators/fixtures/fixture.ts';
import { draftMessage } from '../../src/entity/message/to-xml.ts';
import type { Entity, EntityValue } from '../../src/entity/model.ts';
import { writeXml } from '../../src/xml/write-xml.ts';
import { chooseEntity } from '../entity-argument.ts';
import { loadPlugin } from '../plugin.ts';
import { RECORD_FORMATS, type RecordFormat, toJson } from '../record-formats.ts';
import { printWarning } from '../terminal.ts';
import {
  chooseFormat,
  type FakeFlags,
  inBatches,
  type Pieces,
  refuseFlags,
  type Samples,
} from './samples.ts';

type Write = (
  records: Iterable<readonly EntityValue[]>,
  entity: Entity,
  flags: FakeFlags,
) => Pieces;

interface Format {
  readonly ending: string;
  readonly all: Write;
  /** For a file of one record, where that differs. */
  readonly one?: (record: EntityValue) => string;
}

const asRecords =
  (format: RecordFormat): Write =>
  (batches, { fields }, { rawCells: raw }) =>
    RECORD_FORMATS[format](batches, { columns: fields.map(({ key }) => key), raw });

const asXml: Write = function* (batches, entity): Generator<string> {
  for (const batch of batches)
    yield batch.map((record) => writeXml(draftMessage(entity, record))).join('');
};

const FORMATS: Readonly<Record<string, Format>> = {
  json: { ending: 'json', all: asRecords('json'), one: (record) => `${toJson(record, 2)}\n` },
  ndjson: { ending: 'json', all: asRecords('ndjson') },
  xml: { ending: 'xml', all: asXml },
  csv: { ending: 'csv', all: asRecords('csv') },
};

/** Made-up messages of the entity that SPEC and the flags choose. */
export async function entitySamples(spec: string, flags: FakeFlags): Promise<Samples> {
  refuseFlags(flags, ['root', 'namespace'], 'entities');
  const { validations } = await loadPlugin(flags.plugin);
  const entity = chooseEntity(spec, flags, { validations });
  if (flags.format === 'sql') return sqlSamples(entity, flags);
  refuseFlags(flags, ['dialect'], 'formats other than sql');
  const { count, seed, offset, locale, optional } = flags;
  const options = { seed, offset, locale, optional, onWarning: printWarning };
  const records = eachFixture(entity, count, options);
  if (flags.invalid)
    return (await import('./invalid-samples.ts')).invalidSamples(entity, records, flags);
  const { ending, all, one } = chooseFormat(FORMATS, flags.format, 'Entities');
  return {
    printed: () => all(inBatches(records, count), entity, flags),
    *files(): ReturnType<Samples['files']> {
      for (const record of records)
        yield { [ending]: one ? [one(record)] : all([[record]], entity, flags) };
    },
  };
}

// A lone message has no keys, and its references point at nothing, so these are rows of `dataset`.
async function sqlSamples(entity: Entity, flags: FakeFlags): Promise<Samples> {
  refuseFlags(flags, ['offset', 'invalid', 'optional'], '--format sql');
  const { seedScript } = await import('../../generators/seeding/seed-script.ts');
  const { count, seed, locale, dialect } = flags;
  const printed = (): Pieces =>
    seedScript(entity, { count, seed, locale, dialect, onWarning: printWarning });
  return { printed, files: () => [{ sql: printed() }] };
}
