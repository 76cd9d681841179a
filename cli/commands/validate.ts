import { Command } from 'commander';
import { readMessage } from '../../src/entity/message/read-message.ts';
import { entityLabel } from '../../src/entity/names.ts';
import { toProblem } from '../../src/entity/violation.ts';
import type { BadRow } from '../../src/extraction/rows/row-collector.ts';
import { DataError, formatProblem, type Problem } from '../../src/spec/errors.ts';
import { resolveLimits } from '../../src/spec/limits.ts';
import { invalidOption } from '../../src/spec/options.ts';
import {
  chooseEntity,
  type EntityFlags,
  entityOptions,
  namesEntities,
} from '../entity-argument.ts';
import { recordsOf } from '../extract-records.ts';
import { commonOptions, limitOption } from '../options.ts';
import { loadPlugin, loadSchemaArgument, pluginOption } from '../plugin.ts';
import { readInput } from '../read-input.ts';
import { printAll } from '../terminal.ts';

interface Flags extends EntityFlags {
  readonly allowUnknown?: boolean;
}

/** Finds what is wrong with files, by one spec. */
interface Judge {
  readonly label: string;
  readonly problemsOf: (file: string) => AsyncIterable<Problem>;
}

export const command: Command = new Command('validate')
  .argument('<spec>', 'an .entity file, a folder of them, or an extraction schema')
  .argument('<file...>', 'XML or JSON messages, or documents of the schema; - is standard input')
  .option('--allow-unknown', 'accept fields that the entity does not have')
  .addOption(pluginOption())
  .addOption(limitOption())
  .action(async (spec: string, files: string[], flags: Flags) => {
    const judge = await (namesEntities(spec) ? entityJudge : schemaJudge)(spec, flags);
    for (const file of files) await printAll(verdict(judge, file));
  });
for (const option of entityOptions()) command.addOption(option);

async function* verdict({ label, problemsOf }: Judge, file: string): AsyncGenerator<string> {
  let valid = true;
  const line = (problem: Problem): string => {
    [valid, process.exitCode] = [false, 1];
    return `${formatProblem(problem)}\n`;
  };
  try {
    for await (const problem of problemsOf(file)) yield line(problem);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    yield* error.problems.map(line);
  }
  if (valid) yield `${file}  valid ${label}\n`;
}

async function entityJudge(spec: string, flags: Flags): Promise<Judge> {
  const { validations } = await loadPlugin(flags.plugin);
  const entity = chooseEntity(spec, flags, { validations });
  return {
    label: entityLabel(entity),
    async *problemsOf(file): AsyncGenerator<Problem> {
      const bytes = await readInput(file, resolveLimits(flags.limit));
      const options = {
        ...commonOptions(flags),
        file,
        allowUnknown: flags.allowUnknown,
        many: true,
      };
      yield* readMessage(entity, bytes, options).violations.map(toProblem);
    },
  };
}

async function schemaJudge(spec: string, flags: Flags): Promise<Judge> {
  if (flags.entity ?? flags.presenter ?? flags.allowUnknown)
    throw invalidOption(
      `--entity, --presenter and --allow-unknown are for entities, and ${spec} is no .entity file.`,
    );
  const schema = await loadSchemaArgument(spec, flags);
  return {
    label: `by ${spec}`,
    async *problemsOf(file): AsyncGenerator<Problem> {
      const found: Problem[] = [];
      const onBadRow = ({ problems }: BadRow): number => found.push(...problems);
      for await (const _ of recordsOf(schema, file, { ...commonOptions(flags), onBadRow }))
        yield* found.splice(0);
      yield* found;
    },
  };
}
