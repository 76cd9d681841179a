import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DIALECTS } from '../../generators/tables/sql/dialect.ts';
import { isFolder } from '../../src/entity/language/entity-files.ts';
import { DataError, SpecError } from '../../src/spec/errors.ts';
import { resolveLimits } from '../../src/spec/limits.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { getOwn } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { entityOptions } from '../entity-argument.ts';
import { KINDS, type KindFlags, type Output } from '../generate/kinds.ts';
import { leftovers, staleFiles } from '../generate/stale-files.ts';
import { limitOption } from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { print, tell } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

interface Flags extends KindFlags {
  readonly out?: string;
  readonly check?: boolean;
}

export const command: Command = new Command('generate')
  .argument('<kind>', Object.keys(KINDS).join(', '))
  .argument(
    '<spec...>',
    '.entity files, folders of them or extraction schemas; for openapi, a relay',
  )
  .option('--out <dir>', 'write files into this folder')
  .option('--check', 'write nothing; exit 1 with a diff if the files in --out are stale')
  .addOption(new Option('--dialect <name>', 'for sql: the database').choices(DIALECTS))
  .option('--no-augment', 'for types: do not apply them to every catalog')
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (name: string, specs: string[], flags: Flags) => {
    const kind = getOwn(KINDS, name);
    if (kind === undefined)
      refuse(`Unknown kind ${quote(name)}.${suggest(name, Object.keys(KINDS))}`);
    if (flags.check && flags.out === undefined)
      refuse('--check needs --out DIR, the folder to check.');
    if (flags.dialect !== undefined && name !== 'sql') refuse('--dialect is for "sql" only.');
    if (!flags.augment && name !== 'types') refuse('--no-augment is for "types" only.');
    const output = await kind(specs, flags);
    if (flags.out === undefined) return print(output.text());
    // Where only a part was asked for, the other files are not left over.
    const whole = (flags.entity ?? flags.presenter) === undefined && specs.some(isFolder);
    await deliver(whole ? output : { ...output, recognise: undefined }, flags.out, flags);
  });
for (const option of entityOptions()) command.addOption(option);

async function deliver(output: Output, folder: string, { check, limit }: Flags): Promise<void> {
  const [files, limits] = [output.files(), resolveLimits(limit)];
  const left = (output.recognise ? leftovers(folder, files, output.recognise, limits) : []).map(
    (path) => `${path}  is no longer generated. Delete it, or move it if it is your own.`,
  );
  if (!check) {
    for (const [name, text] of files) writeWhole(join(folder, name), text);
    for (const line of left) tell(`warning: ${line}`);
    return;
  }
  const stale = staleFiles(folder, files, limits);
  if (stale.length + left.length === 0) return;
  await print([...stale, ...left.map((line) => `${line}\n`)].join(''));
  const remedy = stale.length > 0 ? ' Run the command without --check to bring it up to date.' : '';
  throw new DataError({ code: 'check-failed', message: `${folder} is stale.${remedy}` });
}

function refuse(message: string): never {
  throw new SpecError({ code: 'invalid-option', message });
}
