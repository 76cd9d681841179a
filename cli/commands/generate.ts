import { join } from 'node:path';
import { Command } from 'commander';
import { isFolder } from '../../src/entity/language/entity-files.ts';
import { DataError } from '../../src/spec/errors.ts';
import { resolveLimits } from '../../src/spec/limits.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { getOwn } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { entityOptions } from '../entity-argument.ts';
import { KINDS, type Kind, type KindFlags, type Output } from '../generate/kinds.ts';
import { loadSpecs, type SpecKind, type Specs } from '../generate/specs.ts';
import { leftovers, staleFiles } from '../generate/stale-files.ts';
import { dialectOption, limitOption } from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { print, tell } from '../terminal.ts';
import { writeWhole } from '../write-file.ts';

interface Flags extends KindFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly plugin?: string;
}

const SPEC_NAMES: Readonly<Record<SpecKind, string>> = {
  entities: 'entities',
  schemas: 'extraction schemas',
  relays: 'a relay',
};

export const command: Command = new Command('generate')
  .argument('<kind>', Object.keys(KINDS).join(', '))
  .argument('<spec...>', '.entity files, folders of them, extraction schemas or a relay')
  .option('--out <dir>', 'write files into this folder')
  .option('--check', 'write nothing; exit 1 with a diff if the files in --out are stale')
  .addOption(dialectOption())
  .option('--no-augment', 'for types: do not apply them to every catalog')
  .option('--only <endpoint>', 'for openapi: the service, or one upstream')
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (name: string, paths: string[], flags: Flags) => {
    const kind =
      getOwn(KINDS, name) ??
      refuse(`Unknown kind ${quote(name)}.${suggest(name, Object.keys(KINDS))}`);
    checkFlags(name, flags);
    const specs = await loadSpecs(paths, flags);
    checkSpecs(name, kind, specs, flags);
    const output = await kind.make(specs, flags);
    if (flags.out === undefined) return print(output.text());
    // Where only a part was asked for, the other files are not left over.
    const whole = (flags.entity ?? flags.presenter) === undefined && paths.some(isFolder);
    await deliver(whole ? output : { ...output, recognise: undefined }, flags.out, flags);
  });
for (const option of entityOptions()) command.addOption(option);

function checkFlags(name: string, { check, out, dialect, augment, only }: Flags): void {
  if (check && out === undefined) refuse('--check needs --out DIR, the folder to check.');
  if (dialect !== undefined && name !== 'sql') refuse('--dialect is for "sql" only.');
  if (!augment && name !== 'types') refuse('--no-augment is for "types" only.');
  if (only !== undefined && name !== 'openapi') refuse('--only is for "openapi" only.');
}

function checkSpecs(name: string, { takes }: Kind, specs: Specs, flags: Flags): void {
  for (const sort of ['entities', 'schemas', 'relays'] as const) {
    if (specs[sort].length === 0 || takes.includes(sort)) continue;
    const wanted = takes.map((taken) => SPEC_NAMES[taken]).join(' or ');
    refuse(`"${name}" is made from ${wanted}, not from ${SPEC_NAMES[sort]}.`);
  }
  if ((flags.entity ?? flags.presenter) !== undefined && specs.entities.length === 0)
    refuse('--entity and --presenter choose among entities, and no SPEC has any.');
}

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
  throw invalidOption(message);
}
