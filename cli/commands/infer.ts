import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { entitiesOf } from '../../generators/inference/infer-entities.ts';
import { schemaOf } from '../../generators/inference/infer-schema.ts';
import { type InferSample, readSamples } from '../../generators/inference/samples.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { resolveLimits } from '../../src/spec/limits.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { type CommonFlags, commonOptions, limitOption } from '../options.ts';
import { readInput } from '../read-input.ts';
import { print, tell } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

interface Flags extends CommonFlags {
  readonly as?: 'rows' | 'tree' | 'entity';
  readonly root?: string;
  readonly name?: string;
  readonly encoding?: string;
  readonly plain?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

export const command: Command = new Command('infer')
  .argument('<sample...>', 'XML, CSV or JSON files of one kind; - is standard input')
  .addOption(
    new Option('--as <kind>', 'what to write; by default rows, and entity for JSON').choices([
      'rows',
      'tree',
      'entity',
    ]),
  )
  .option('--root <xpath>', 'the elements to describe, in place of the root element')
  .option('--name <name>', 'the name of the schema or the outermost entity')
  .option('--encoding <name>', 'the encoding of samples that do not declare theirs')
  .option('--plain', "write what Eatr's generator writes: no types, no attributes")
  .option('--out <dir>', 'write each entity to its own file in this folder')
  .option('--force', 'with --out, replace files that are there')
  .addOption(limitOption())
  .action(async (files: string[], flags: Flags) => {
    const { root, name, encoding, plain, out } = flags;
    const options = { ...commonOptions(flags), root, name, encoding };
    const given: InferSample[] = [];
    for (const file of files) {
      const content = await readInput(file, resolveLimits(flags.limit));
      given.push(file === '-' ? content : { file, content });
    }
    const samples = readSamples(given, options);
    const as = flags.as ?? (samples.format === 'JSON' ? 'entity' : 'rows');
    if (as !== 'entity') {
      if (out !== undefined)
        throw invalidOption(
          '--out is for --as entity. A schema is one file: redirect the output to it.',
        );
      return print(schemaOf(samples, { ...options, as, plain }));
    }
    if (plain) throw invalidOption('--plain is for a row schema from XML.');
    const entities = Object.entries(entitiesOf(samples, options));
    if (out !== undefined) return save(entities, out, flags);
    if (entities.length > 1) tell('Each entity needs a file of its own. --out DIR writes them.');
    return print(entities.map(([file, text]) => `--- # ${file}\n${text}`).join('\n'));
  });

// An inferred file is there to be edited, so a second run must not undo that work.
function save(entities: readonly [string, string][], folder: string, { force }: Flags): void {
  const taken = force ? [] : entities.map(([name]) => join(folder, name)).filter(existsSync);
  if (taken.length > 0) {
    const message = 'This file is there already, so nothing was written. Replace it with --force.';
    throw new SpecError(taken.map((file) => ({ code: 'unwritable-file', file, message })));
  }
  for (const [name, text] of entities) {
    writeWhole(join(folder, name), text);
    tell(`Wrote ${join(folder, name)}`);
  }
}
