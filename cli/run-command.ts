import { type Command, CommanderError } from 'commander';
import { DataError, messageOf, SpecimenError } from '../src/spec/errors.ts';
import { tell } from './terminal.ts';

/** Loads and runs a command, and turns whatever it throws into a message and an exit code. */
export async function runCommand(
  load: () => Promise<Command>,
  args: readonly string[],
): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has had enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') process.exit();
    process.stderr.write(`Cannot write the output: ${error.message}\n`);
    process.exit(2);
  });
  try {
    const command = await load();
    await command
      .name(`specimen ${command.name()}`)
      .showHelpAfterError('Add --help to see the usage.')
      .exitOverride()
      .parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    if (process.env.SPECIMEN_DEBUG !== undefined) throw error;
    tell(explain(error));
    process.exitCode = error instanceof DataError ? 1 : 2;
  }
}

function explain(error: unknown): string {
  if (error instanceof SpecimenError) return error.message;
  const missing = /^Cannot find package '([^']+)'/.exec(messageOf(error))?.[1];
  if (missing !== undefined) {
    return `This needs the package "${missing}". Install it with: npm install --save-dev ${missing}`;
  }
  return `Unexpected error: ${messageOf(error)}\nSet SPECIMEN_DEBUG=1 to see where it arose.`;
}
