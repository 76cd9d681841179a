import { Command } from 'commander';
import { readMessage } from '../../src/entity/message/read-message.ts';
import type { Entity } from '../../src/entity/model.ts';
import { entityLabel } from '../../src/entity/names.ts';
import { toProblem } from '../../src/entity/violation.ts';
import { DataError, formatProblem, type Problem } from '../../src/spec/errors.ts';
import { resolveLimits } from '../../src/spec/limits.ts';
import { chooseEntity, type EntityFlags, entityOptions } from '../entity-argument.ts';
import { commonOptions, limitOption } from '../options.ts';
import { readInput } from '../read-input.ts';
import { print } from '../terminal.ts';

interface Flags extends EntityFlags {
  readonly allowUnknown?: boolean;
}

export const command: Command = new Command('validate')
  .argument('<spec>', 'an .entity file, or a folder of them')
  .argument('<file...>', 'XML or JSON messages; - is standard input')
  .option('--allow-unknown', 'accept fields that the entity does not have')
  .addOption(limitOption())
  .action(async (spec: string, files: string[], flags: Flags) => {
    const entity = chooseEntity(spec, flags);
    for (const file of files) {
      const problems = await problemsOf(entity, file, flags);
      if (problems.length > 0) process.exitCode = 1;
      const lines =
        problems.length === 0
          ? [`${file}  valid ${entityLabel(entity)}`]
          : problems.map(formatProblem);
      await print(`${lines.join('\n')}\n`);
    }
  });
for (const option of entityOptions()) command.addOption(option);

async function problemsOf(entity: Entity, file: string, flags: Flags): Promise<readonly Problem[]> {
  try {
    const bytes = await readInput(file, resolveLimits(flags.limit));
    const options = { ...commonOptions(flags), file, allowUnknown: flags.allowUnknown, many: true };
    return readMessage(entity, bytes, options).violations.map(toProblem);
  } catch (error) {
    if (error instanceof DataError) return error.problems;
    throw error;
  }
}
