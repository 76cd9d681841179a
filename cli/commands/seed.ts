import { constants } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { type SeedOptions, seedDatabase } from '../../generators/seeding/seed-database.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { type EntityFlags, entityOptions } from '../entity-argument.ts';
import { loadSpecs } from '../generate/specs.ts';
import { limitOption, seedOption, wholeNumber } from '../options.ts';
import { pluginOption } from '../plugin.ts';
import { connect, hidePasswords } from '../seed/connect.ts';
import { clearProgress, print, printWarning, showProgress, tell } from '../terminal.ts';

type Counts = Pick<SeedOptions, 'count' | 'counts'>;

interface Flags
  extends EntityFlags,
    Pick<SeedOptions, 'children' | 'seed' | 'locale' | 'create' | 'reset'> {
  readonly db: string;
  readonly count?: Counts;
}

const PATIENCE_MS = 3000;

export const command: Command = new Command('seed')
  .argument('<spec...>', '.entity files, folders of them, or row schemas')
  .requiredOption('--db <url>', 'sqlite:FILE, postgres://… or mysql://…')
  .option(
    '-n, --count <[table=]n>',
    'rows in each table that does not follow from its parents (10), or in one table',
    parseCount,
  )
  .option('--children <table=n[..m]>', 'rows of a table for each of its parents', parseChildren)
  .addOption(seedOption())
  .option('--locale <name>', "one of faker's locales, such as de")
  .option('--create', 'create the tables that are missing')
  .option('--reset', "first delete all the rows of the spec's tables")
  .addOption(pluginOption())
  .addOption(limitOption())
  .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
  .action(async (specs: string[], flags: Flags) => {
    if (specs.some((spec) => spec.includes('://')))
      throw invalidOption('SPEC is a file or a folder. Give a URL only as --db.');
    const { entities, schemas } = await loadSpecs(specs, flags);
    const { children, seed, locale, create = false, reset } = flags;
    const options = {
      ...flags.count,
      children,
      seed,
      locale,
      create,
      reset,
      onProgress,
      onWarning: printWarning,
    };
    const { connection, close } = await connect(flags.db, create);
    const signal = interruption();
    const seeded = await seedDatabase(connection, [...entities, ...schemas], {
      ...options,
      signal,
    }).catch(async (error) => {
      await close(false);
      if (error !== signal.reason) throw error;
      tell('Interrupted. The data is as it was.');
      return exitAfter(signal.reason);
    });
    await close(true);
    clearProgress();
    const counts = Object.entries(seeded).map(([table, { count }]) => ({
      table,
      rows: String(count),
    }));
    const width = Math.max(...counts.map(({ rows }) => rows.length));
    await print(counts.map(({ table, rows }) => `${rows.padStart(width)} ${table}\n`).join(''));
  });
for (const option of entityOptions()) if (option.name() !== 'keys') command.addOption(option);

function parseCount(text: string, earlier: Counts | undefined): Counts {
  const [, table, rows = text] = /^(.+)=(.*)$/.exec(text) ?? [];
  const count = wholeNumber()(rows);
  return table === undefined
    ? { ...earlier, count }
    : { ...earlier, counts: { ...earlier?.counts, [table]: count } };
}

function parseChildren(text: string, earlier: Flags['children']): Flags['children'] {
  const [, table, min, max = min] = /^(.+)=(\d+)(?:\.\.(\d+))?$/.exec(text) ?? [];
  if (table === undefined)
    throw new InvalidArgumentError('Expected TABLE=N or TABLE=MIN..MAX, such as items=1..5.');
  return { ...earlier, [table]: { min: Number(min), max: Number(max) } };
}

function onProgress({ table, rows, total }: { table: string; rows: number; total: number }): void {
  showProgress(
    () => `${rows.toLocaleString('en')} of ${total.toLocaleString('en')} rows (${table})`,
  );
}

/** Turns Ctrl-C and its like into a rollback. Another, a while later, ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  const stop = (name: NodeJS.Signals): void => {
    // Through npx, one Ctrl-C arrives twice.
    if (Date.now() - firstAt > PATIENCE_MS) exitAfter(name);
    firstAt = Math.min(firstAt, Date.now());
    controller.abort(name);
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, stop);
  return controller.signal;
}

function exitAfter(name: NodeJS.Signals): never {
  process.exit(128 + constants.signals[name]);
}
