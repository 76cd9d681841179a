// npm run bench [-- NAME...]: runs the named benchmarks, or all, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const SUFFIX = '.bench.ts';
const all = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`Unknown benchmark "${unknown}". There are: ${all.join(', ')}.`);
  process.exit(2);
}

console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
);
for (const name of wanted) {
  console.log(`\n## ${name}`);
  const file = fileURLToPath(new URL(name + SUFFIX, import.meta.url));
  const flags = ['--import', 'tsx'];
  if (spawnSync(process.execPath, [...flags, file], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
