#!/usr/bin/env node
import type { Command } from 'commander';

// Nothing is imported until a command is chosen, so each pays only for what it uses.
const COMMANDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    extract: 'Extract data from XML or CSV with a tree or row schema',
    validate: 'Check XML or JSON messages against an entity',
    generate: 'Write XSD, JSON Schema, SQL, diagrams, types or OpenAPI',
    infer: 'Write a first schema or entities from sample files',
    fake: 'Make up messages or documents, valid or invalid',
    seed: 'Fill a database with related records',
    mock: "Serve a relay's endpoints on a port",
    check: 'Property-test a running service against its relay',
  }),
);

const USAGE = `Usage: specimen <command> [options]

Commands:
${[...COMMANDS].map(([name, summary]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

Run "specimen <command> --help" for a command's options, "specimen --version" for the version.
Exit codes: 0 success, 1 wrong data or a failed check, 2 a wrong spec or usage.
`;

const given = process.argv.slice(2);
const [name, ...args] = given[0] === 'help' ? [...given.slice(1, 2), '--help'] : given;
const summary = COMMANDS.get(name ?? '');

if (summary !== undefined) {
  const { runCommand } = await import('./run-command.ts');
  const load = (): Promise<{ command: Command }> => import(`./commands/${name}.js`);
  await runCommand(async () => (await load()).command.description(summary), args);
} else if (name === '--help' || name === '-h') {
  process.stdout.write(USAGE);
} else if (name === '--version' || name === '-V') {
  const { createRequire } = await import('node:module');
  process.stdout.write(`${createRequire(import.meta.url)('specimen-kit/package.json').version}\n`);
} else {
  const { suggest } = await import('../src/spec/suggestion.ts');
  process.stderr.write(
    name === undefined ? USAGE : `Unknown command "${name}".${suggest(name, COMMANDS.keys())}\n`,
  );
  process.exitCode = 2;
}
