// How long the command takes to print its usage, beside a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { race, report } from './measure.ts';

const bin = fileURLToPath(new URL('../dist/cli/specimen.js', import.meta.url));
const node = (...args: string[]): Buffer => execFileSync(process.execPath, args);

const { help, bare } = await race(
  { help: () => node(bin, '--help'), bare: () => node('-e', '0') },
  31,
);
report(
  'specimen --help over node -e 0',
  help / bare,
  { atMost: 2 },
  `${help.toFixed(0)} and ${bare.toFixed(0)} ms`,
);
