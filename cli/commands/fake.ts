import { join } from 'node:path';
import { Command, Option } from 'commander';
import { entityOptions } from '../entity-argument.ts';
import { entitySamples } from '../fake/entity-samples.ts';
import type { FakeFlags, Samples } from '../fake/samples.ts';
import { limitOption, seedOption, wholeNumber } from '../options.ts';
import { printAll, showProgress, tell } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

export const command: Command = new Command('fake')
  .argument('<spec>', 'an .entity file, or a folder of them')
  .option('-n, --count <count>', 'how many to make', wholeNumber(), 1)
  .addOption(seedOption('the same seed gives the same data (default: 0)'))
  .option(
    '--offset <n>',
    'how many to pass over, to make one shard of a larger set',
    wholeNumber(),
    0,
  )
  .addOption(
    new Option('--format <format>', 'json unless given').choices(['json', 'ndjson', 'xml', 'csv']),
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
  .option('--raw', 'leave CSV cells that a spreadsheet would run as they are')
  .option('--out <dir>', 'write a file for each: 1.json, 2.json, …')
  .addOption(limitOption())
  .action(async (spec: string, flags: FakeFlags) => {
    const samples = await entitySamples(spec, flags);
    if (flags.out === undefined) await printAll(samples.printed());
    else await writeFiles(samples, flags.out, flags.offset);
  });
for (const option of entityOptions()) command.addOption(option);

/** Numbers go on from the offset, so that shards can share a folder. */
async function writeFiles(samples: Samples, folder: string, offset: number): Promise<void> {
  let [number, written] = [offset, 0];
  for (const files of samples.files()) {
    number++;
    for (const [ending, pieces] of Object.entries(files)) {
      let content = '';
      for await (const piece of pieces) content += piece;
      writeWhole(join(folder, `${number}.${ending}`), content);
      written++;
    }
    showProgress(() => `${written} files`);
  }
  tell(`Wrote ${written} ${written === 1 ? 'file' : 'files'} to ${folder}`);
}
