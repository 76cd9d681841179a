import { writesCsv } from '../../generators/documents/plan/row-plan.ts';
import { sampler } from '../../generators/documents/sample-document.ts';
import type { Sample } from '../../generators/documents/workshop.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { loadSchemaArgument } from '../plugin.ts';
import { toJson } from '../record-formats.ts';
import { printWarning } from '../terminal.ts';
import { chooseFormat, type FakeFlags, refuseFlags, type Samples } from './samples.ts';

/** Made-up documents of an extraction schema. */
export async function documentSamples(spec: string, flags: FakeFlags): Promise<Samples> {
  refuseFlags(
    flags,
    ['entity', 'presenter', 'keys', 'optional', 'invalid', 'dialect'],
    'an extraction schema',
  );
  const schema = await loadSchemaArgument(spec, flags);
  const ending = schema.kind === 'rows' && writesCsv(schema) ? 'csv' : 'xml';
  const { count, offset, seed, locale, root } = flags;
  const sampleAt = sampler(schema, {
    seed,
    locale,
    root,
    namespaces: flags.namespace,
    onWarning: printWarning,
  });
  function* samples(): Generator<Sample<unknown>> {
    for (let index = offset; index < offset + count; index++) yield sampleAt(index);
  }

  function* documents(): Generator<Uint8Array> {
    if (count > 1) {
      const message = 'Several documents do not make one. Add --out DIR, or --format json.';
      throw invalidOption(message);
    }
    for (const { bytes } of samples()) yield bytes;
  }
  function* lines(): Generator<string> {
    for (const sample of samples()) yield `${toJson(sample)}\n`;
  }
  const formats = {
    [ending]: documents,
    json: () => [`${toJson([...samples()], 2)}\n`],
    ndjson: lines,
  };
  return {
    printed: chooseFormat<Samples['printed']>(formats, flags.format, "This schema's documents"),
    *files(): ReturnType<Samples['files']> {
      for (const { bytes, expected } of samples())
        yield { [ending]: [bytes], 'expected.json': [`${toJson(expected, 2)}\n`] };
    },
  };
}
