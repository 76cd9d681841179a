import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { entityOptions, namesEntities } from '../entity-argument.ts';
import type { FakeFlags, Samples } from '../fake/samples.ts';
import { dialectOption, limitOption, rawCellsOption, seedOption, wholeNumber } from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { printAll, showProgress, tell } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

export const command: Command = new Command('fake')
  .argument('<spec>', 'an .entity file, a folder of them, or an extraction schema')
  .option('-n, --count <count>', 'how many to make', wholeNumber(), 1)
  .addOption(seedOption('the same seed gives the same data (default: 0)'))
  .option(
    '--offset <n>',
    'how many to pass over, to make one shard of a larger set',
    wholeNumber(),
    0,
  )
  .addOption(
    new Option(
      '--format <format>',
      'json unless given; for a schema, that of its documents',
    ).choices(['json', 'ndjson', 'xml', 'csv', 'sql']),
  )
  .option('--locale <name>', "one of faker's locales, such as de or pt_BR")
  .addOption(
    new Option('--optional <which>', 'the optional fields to fill in; all unless given').choices([
      'all',
      'some',
      'none',
    ]),
  )
  .option('--invalid', 'break one rule in each message')
  .addOption(rawCellsOption())
  .addOption(dialectOption())
  .option('--root <name>', "the root element of a schema's documents")
  .option('--namespace <prefix=uri>', 'a namespace of those; =URI is the default one', namespace)
  .option('--out <dir>', 'write a file for each: 1.json, 2.json, …')
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (spec: string, flags: FakeFlags) => {
    const samples = namesEntities(spec)
      ? await (await import('../fake/entity-samples.ts')).entitySamples(spec, flags)
      : await (await import('../fake/document-samples.ts')).documentSamples(spec, flags);
    if (flags.out === undefined) await printAll(samples.printed());
    else await writeFiles(samples, flags.out, flags.offset);
  });
for (const option of entityOptions()) command.addOption(option);

function namespace(text: string, earlier: FakeFlags['namespace']): Record<string, string> {
  const [, prefix, uri] = /^([^=]*)=(.+)$/.exec(text) ?? [];
  if (prefix === undefined || uri === undefined)
    throw new InvalidArgumentError('Expected PREFIX=URI.');
  return { ...earlier, [prefix]: uri };
}

/** Numbers go on from the offset, so that shards can share a folder. */
async function writeFiles(samples: Samples, folder: string, offset: number): Promise<void> {
  let [number, written] = [offset, 0];
  for (const files of samples.files()) {
    number++;
    for (const [ending, pieces] of Object.entries(files)) {
      const content: Uint8Array[] = [];
      for await (const piece of pieces) content.push(Buffer.from(piece));
      writeWhole(join(folder, `${number}.${ending}`), Buffer.concat(content));
      written++;
    }
    showProgress(() => `${written} files`);
  }
  tell(`Wrote ${written} ${written === 1 ? 'file' : 'files'} to ${folder}`);
}
